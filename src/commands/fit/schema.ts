// The result of `fit`.
import { z } from 'zod';
import { ERROR_METHODS } from '../../analysis/power-law.js';
import { QUANTITIES } from '../../analysis/quantities.js';
import { SHAPES } from '../../analysis/shapes.js';
import { fields, MAYBE, MAYBES, NUMBER, NUMBERS, record } from '../../input/schema.js';
import { modelSchema } from '../../model/schema.js';
import { rangeFields, resultSchema } from '../common/schema.js';

export const schema = resultSchema('fit', {
  /** The file's name and the model, where there are any. */
  source: z.string().nullable(),
  model: modelSchema.nullable(),
  /** What was fitted of a result's bursts, if not their sizes. */
  of: z.enum(QUANTITIES).optional(),
  ...rangeFields,
  discrete: z.boolean(),
  /** Of the power law S^-exponent on the window from min to max. */
  exponent: NUMBER,
  min: NUMBER,
  /** The values in the window, and in all. */
  count: NUMBER,
  total: NUMBER,
  ksDistance: NUMBER,
  /** Null, with the method `none`, where too few samples would give an error that is too small. */
  error: MAYBE,
  errorMethod: z.enum(ERROR_METHODS),
  /** The same fit to the model's exact spectrum, where that is quick to compute. Older files lack it. */
  exactExponent: MAYBE.optional(),
  /** Null is no bound. */
  max: MAYBE,
  windowReason: z.string(),
  /** The shape with the least BIC. Three are S^-exponent · exp(-S / cutoff). A lognormal's exponent is its slope at min. */
  shape: z.enum(SHAPES),
  shapes: record({
    shape: z.enum(SHAPES).array().min(3),
    cutoff: MAYBES,
    ...fields(['exponent', 'logLikelihood', 'bic'], NUMBERS),
  }),
  /** The mean and the deviation of ln S. Null where the best lognormal is the power law itself. */
  lognormal: record(fields(['mu', 'sigma'], NUMBER))
    .nullable()
    .optional(),
  /** The chance that a true power law would lie as far from its fit. Null for bursts, which are correlated. */
  pValue: MAYBE.optional(),
  bootstrap: record(fields(['rounds', 'seed'], NUMBER)).optional(),
  /** The values stand for bins of this width, or of this ratio. `min` and `max` are then the middles of bins. */
  binned: record(fields(['width', 'ratio'], NUMBER.optional())).optional(),
  /** The values are logarithms. So are `min` and `max`, and all else is of the amplitudes. bValue = exponent - 1. */
  scale: z.enum(['db', 'magnitude']).optional(),
  bValue: NUMBER.optional(),
  /** How good the fit is, and advice, in words. */
  verdict: z.string().optional(),
  notes: z.string().array().optional(),
  /** The exponent on windows of half a decade. */
  localSlope: record({ ...fields(['size', 'min', 'max', 'slope'], NUMBERS), error: MAYBES }),
  /** Logarithmic bins: the values per unit of size, and the power law within its window. */
  bins: record({ ...fields(['size', 'density'], NUMBERS), ...fields(['error', 'fitted'], MAYBES) }),
});

/** The exponent and shape of a size distribution. */
export type FitResult = z.infer<typeof schema>;
