import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { textOf } from '../support/manual.js';

const file = scratch();
const pagesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .sort()
    .map((name) => [name, textOf(join(folder, name))]);

test('docs/reference is what `npm run docs` makes of the comments', () => {
  execFileSync(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', file('reference')]);
  expect(pagesIn('docs/reference')).toEqual(pagesIn(file('reference')));
});
