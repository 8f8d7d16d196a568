// The result of `bursts`.
import { z } from 'zod';
import { perBlock } from '../../engine/schema.js';
import { fields, MAYBES, NUMBERS, POSITIVE, record, WHOLE } from '../../input/schema.js';
import { ensembleFields, rangeFields, resultSchema, strengthSchema } from '../common/schema.js';
import { OBSERVABLES } from './setup.js';

const bigSum = z.string().regex(/^\d{1,700}$/);

/** What was measured besides the sizes of all bursts. */
export const measureFields = { measure: z.enum(OBSERVABLES).array().optional(), ...rangeFields };

export const schema = resultSchema('bursts', {
  ...ensembleFields,
  ...measureFields,
  /** Every size that occurred, its count over all samples, and that count's standard error. */
  bursts: record({ size: POSITIVE.array(), count: POSITIVE.array(), error: MAYBES }),
  /** The failures in the collapses, which are no bursts. */
  collapseFailures: WHOLE,
  /** Null with residual stiffness, and where a heavy tail leaves no mean to give. */
  strength: strengthSchema.nullable(),
  /** With a range of strain: the failures in the bursts that start outside it. */
  otherFailures: WHOLE.optional(),
  /** Every duration that occurred, in generations, and the mean size of its bursts. */
  durations: record({
    ...fields(['duration', 'count'], POSITIVE.array()),
    error: MAYBES,
    meanSize: NUMBERS,
  }).optional(),
  /** Every bin from ≤ energy < to that has a burst. The edges lie at 2^(i/4). */
  energies: record({ ...fields(['from', 'to'], NUMBERS), count: POSITIVE.array(), error: MAYBES }).optional(),
  /** Every bin from ≤ strength < to that has a bundle. */
  strengths: record({ ...fields(['from', 'to'], NUMBERS), count: POSITIVE.array() }).optional(),
  /** The stress under which each share of the bundles fails. Null where too few bundles lie beyond it. */
  strengthQuantiles: record({ probability: NUMBERS, stress: MAYBES, error: MAYBES }).optional(),
  /** The clusters of failed fibers just before the collapse: every size that occurred, and its count over all samples. */
  clusters: record({ size: POSITIVE.array(), count: POSITIVE.array(), error: MAYBES }).optional(),
  /** The tally, one entry for each block. */
  blocks: record({
    ...fields(['samples', 'collapseFailures'], perBlock(WHOLE)),
    ...fields(['size', 'count'], perBlock(POSITIVE.array())),
    ...fields(['strength', 'strengthSquared'], perBlock(bigSum)),
    otherFailures: perBlock(WHOLE).optional(),
    ...fields(['duration', 'durationCount', 'durationFailures'], perBlock(POSITIVE.array()).optional()),
    ...fields(['energyBin', 'strengthBin'], perBlock(z.int().array()).optional()),
    ...fields(['energyCount', 'strengthCount', 'clusterSize', 'clusterCount'], perBlock(POSITIVE.array()).optional()),
  }),
});

/** A stress-controlled ensemble: the burst histogram and the strength. */
export type BurstsResult = z.infer<typeof schema>;
