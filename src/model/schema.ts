// A model as a result file holds it.
import { z } from 'zod';
import { NUMBER, NUMBERS, POSITIVE, record } from '../input/schema.js';
import { type Distribution, FAMILIES } from './distributions.js';
import { LATTICES } from './lattice.js';
import { type AnyModel, MAX_KMAX, type Model } from './model.js';

const distributions = Object.entries(FAMILIES).map(([name, { parameters }]) => {
  const types = Object.entries(parameters).map(([key, option]) => {
    if ('fallback' in option) return [key, NUMBER];
    return [key, key === 'probabilities' ? NUMBERS.optional() : NUMBERS];
  });
  return record({ name: z.literal(name), ...Object.fromEntries(types) });
});

const sharing = z
  .union([
    record({ name: z.literal('local'), range: POSITIVE }),
    record({ name: z.literal('power'), gamma: NUMBER.min(0) }),
    record({ name: z.literal('perimeter') }),
  ])
  .meta({ id: 'sharing' });

export const kmaxSchema = POSITIVE.max(MAX_KMAX);

const parameters = record({
  fibers: POSITIVE,
  a: NUMBER.min(0).lt(1),
  kmax: kmaxSchema,
  disorder: z.enum(['annealed', 'quenched']),
  residual: z.boolean(),
  dist: z.union(distributions).meta({ id: 'dist' }) as unknown as z.ZodType<Distribution>,
  /** Both are absent under global sharing. */
  sharing: sharing.optional(),
  lattice: z.enum(LATTICES).optional(),
});

export const modelSchema: z.ZodType<Model> = parameters.meta({ id: 'model' });

/** The theory also has the limit kmax → ∞. */
export const anyModelSchema: z.ZodType<AnyModel> = parameters.extend({ kmax: z.union([kmaxSchema, z.literal('inf')]) });
