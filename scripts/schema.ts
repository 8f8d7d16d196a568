// Writes docs/result.schema.json from the schema that the reader uses.
import { writeFileSync } from 'node:fs';
import { jsonSchema } from '../src/results/schema.js';

writeFileSync('docs/result.schema.json', `${JSON.stringify(jsonSchema(), null, 1)}\n`);
