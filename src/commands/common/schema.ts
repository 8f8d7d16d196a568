// The parts that the schemas of several kinds of result share.
import { z } from 'zod';
import { provenanceFields } from '../../engine/schema.js';
import { fields, MAYBE, NUMBER, NUMBERS, POSITIVE, record, WHOLE } from '../../input/schema.js';
import { modelSchema } from '../../model/schema.js';
import { CURVE_NAMES, INDEX_CURVE_NAMES } from '../../theory/curves.js';
import { STRAIN_SCALES, type StrainGrid } from '../../theory/grid.js';
import { allKinds } from '../index.js';
import { FORMAT } from './format.js';

type Heading<Kind extends string> = { format: z.ZodLiteral<typeof FORMAT>; kind: z.ZodLiteral<Kind> };

const estimate = record(fields(['value', 'error', 'low', 'high'], NUMBER)).meta({ id: 'estimate' });

/** `low` and `high` are the 95% bounds. The scale is that at `length`, where the specimens' lengths are known. */
export const strengthFitFields = {
  specimens: POSITIVE,
  failures: POSITIVE,
  shape: estimate,
  scale: estimate,
  length: MAYBE,
};

const reading = record({
  ...fields(['file', 'from'], z.string()),
  ...fields(['sheet', 'censored', 'gauge'], z.string().optional()),
  ...fields(['weights', 'ignored'], z.string().nullable()),
  values: WHOLE,
  lines: z.tuple([WHOLE, WHOLE]),
  skipped: record(fields(['heading', 'comments', 'emptyRows', 'zeros', 'missing'], WHOLE)),
  notes: z.string().array(),
}).meta({ id: 'reading' });

/** What any result may have from its user's tables. */
const sourceFields = {
  tables: z
    .object(fields(['values', 'strengths', 'bundle'], reading.optional()))
    .meta({ id: 'tables' })
    .optional(),
  strengthsFit: record(strengthFitFields).meta({ id: 'strengthsFit' }).optional(),
};

/** A whole result file of this kind. */
export function resultSchema<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<Heading<Kind> & Shape & typeof sourceFields> {
  return record({ format: z.literal(FORMAT), kind: z.literal(kind), ...shape, ...sourceFields }).meta({ id: kind });
}

/** What the result of every single ensemble has, besides its `blocks`. */
export const ensembleFields = { model: modelSchema, samples: WHOLE, ...provenanceFields };

/** Of the force per fiber that starts the collapse. One sample has no spread. `error` is that of the mean. */
export const strengthSchema = record({ mean: NUMBER, sd: MAYBE, error: MAYBE });
export type Strength = z.infer<typeof strengthSchema>;

/** Only the bursts that start at fromStrain ≤ ε < toStrain are counted. An open end is left out. */
export const rangeFields = fields(['fromStrain', 'toStrain'], NUMBER.positive().optional());

export const gridSchema: z.ZodType<StrainGrid> = record({
  maxStrain: NUMBER.positive(),
  points: POSITIVE,
  strainScale: z.enum(STRAIN_SCALES).optional(),
  minStrain: NUMBER.positive().optional(),
});

/** `failureRate` is kmax · pb_tot, `modulus` is stress / strain, and `meanFailures` is kmax · damage. */
export const curveFields = fields(['strain', ...CURVE_NAMES], NUMBERS);

/** One row for each failure index k: pb_k, its part of the stress, and pb_k^{k+1}. */
export const indexFields = fields(INDEX_CURVE_NAMES, NUMBERS.array());

/** The JSON Schema of every kind of result, from which `npm run schema` writes docs/result.schema.json. */
export async function jsonSchema(): Promise<object> {
  const modules = await Promise.all((await allKinds()).map(({ kind }) => kind.schema()));
  return { title: 'A fiberburst result', ...z.toJSONSchema(z.union(modules.map(({ schema }) => schema))) };
}
