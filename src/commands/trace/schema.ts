// The result of `trace`.
import { z } from 'zod';
import { fields, MAYBE, NUMBER, NUMBERS, POSITIVE, record, WHOLE } from '../../input/schema.js';
import { modelSchema } from '../../model/schema.js';
import { resultSchema, strengthSchema } from '../common/schema.js';

export const schema = resultSchema('trace', {
  model: modelSchema,
  /** Of a catalog: its bundles. `collapse` and `fibers` are then those of the first. */
  samples: POSITIVE.optional(),
  /** A catalog that went straight to a CSV. All else is then of its first bundle. */
  written: record({ samples: POSITIVE, bursts: WHOLE }).optional(),
  /** For each burst: stress and strain as it starts, the strain once it has settled, and the energy that it released. */
  bursts: record({
    /** Only in a catalog. */
    sample: WHOLE.array().optional(),
    size: POSITIVE.array(),
    ...fields(['stress', 'strain', 'strainAfter', 'energy'], NUMBERS),
    /** In generations. Perimeter sharing has none, and older files lack it. */
    duration: POSITIVE.array().optional(),
  }),
  collapseFailures: WHOLE,
  /** Of a catalog without residual stiffness: the collapse of each bundle, whose stress is its strength. */
  collapses: record({
    ...fields(['sample', 'size', 'stress', 'strain', 'energy'], NUMBERS),
    duration: NUMBERS.optional(),
  }).optional(),
  /** Null with residual stiffness. */
  collapse: record(fields(['stress', 'strain', 'energy'], NUMBER)).nullable(),
  /** As an ensemble of one sample has it. Null in a catalog. */
  strength: strengthSchema.nullable(),
  /** On a lattice, every strain in this result is the mean F / Σ w. */
  atStrain: NUMBER,
  atStress: NUMBER.optional(),
  /** Every fiber at that moment. On a lattice, with its place and its load. */
  fibers: record({
    threshold: NUMBERS,
    failureIndex: WHOLE.array(),
    ...fields(['x', 'y'], WHOLE.array().optional()),
    load: NUMBERS.optional(),
  }),
  /** The same where the median fiber is halfway through its failures, if no moment was asked for. */
  midway: record({ strain: NUMBER, fibers: record({ threshold: NUMBERS, failureIndex: WHOLE.array() }) }).optional(),
  /** On a lattice: the clusters of failed fibers at that moment. The perimeter and the radius are the largest one's. */
  clusters: record({
    ...fields(['count', 'largest', 'perimeter'], WHOLE),
    /** Null if there is no cluster, or the largest spans and so has no centre. */
    radiusOfGyration: MAYBE,
    /** Some cluster meets itself after going round the lattice. */
    spans: z.boolean(),
  }).optional(),
  /** `given`: the first thresholds are the user's own. */
  run: record({ seed: WHOLE, sample: WHOLE, given: z.boolean(), version: z.string() }),
});

/** One bundle under stress control, burst by burst. */
export type TraceResult = z.infer<typeof schema>;
