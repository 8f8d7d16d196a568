// The result of `weibull`.
import { z } from 'zod';
import { MAYBES, NUMBERS, record, WHOLE } from '../../input/schema.js';
import { resultSchema, strengthFitFields } from '../common/schema.js';

export const schema = resultSchema('weibull', {
  /** The file's name, where there is one. */
  source: z.string().nullable(),
  model: z.null(),
  ...strengthFitFields,
  /** How many different gauge lengths there are. 0 if they are not known. */
  lengths: WHOLE,
  /** Of the Weibull plot: the share of the specimens of a gauge length that fail up to each strength. */
  points: record({ strength: NUMBERS, probability: NUMBERS, gauge: MAYBES }),
});

/** The Weibull distribution of measured strengths. */
export type WeibullResult = z.infer<typeof schema>;
