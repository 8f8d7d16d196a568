// Sets each burst shader beside its double-precision twin, on random models that lean towards the stated limits.
import { describe, expect, test } from 'vitest';
import { takesChain } from '../../src/commands/bursts/gpu/kernel.js';
import { SLAB_FAILURES, slabPlanOf } from '../../src/commands/bursts/slabs/plan.js';
import { thresholdsOf } from '../../src/model/distributions.js';
import { clamp, range } from '../../src/numerics/numerics.js';
import { BOUNDARY_MODELS, edgeLatticeModel, edgeModel } from '../support/edge-models.js';
import { GPUS } from '../support/engines.js';
import { compareWithTwin } from '../support/twins.js';

const SEED = Number(process.env.FIBERBURST_SEARCH_SEED ?? 1);
const MODELS = Number(process.env.FIBERBURST_SEARCH_MODELS ?? 150);

describe.each(['stream', 'direct'])('the %s shader agrees with its twin, or refuses', (method) => {
  const outcomes = [];

  test.each(range(MODELS))('model %i', async (index) => {
    outcomes.push(await compareWithTwin(edgeModel(SEED, index, 5e5), method, GPUS[0].run));
    expect(outcomes.at(-1).disagreements).toEqual([]);
  });

  test('and does not get there by refusing everything', () => {
    expect(outcomes.filter(({ refused }) => !refused).length).toBeGreaterThan(MODELS / 2);
  });
});

describe('the chain agrees with the twin, or refuses', () => {
  // One model in eight takes the chain, so these come from further on in the list.
  const models = range(4 * MODELS).map((index) => edgeModel(SEED, MODELS + index, 5e5));

  test.each(models.filter(takesChain))('model %#', async (model) => {
    expect((await compareWithTwin(model, 'stream', GPUS[0].run)).disagreements).toEqual([]);
  });
});

describe.each(['stream', 'direct'])('the %s shader agrees with its twin in durations and energies', (method) => {
  test.each(range(MODELS / 2))('model %i', async (index) => {
    const model = edgeModel(SEED, 6 * MODELS + index, 1e5);
    const { scale, logThreshold } = thresholdsOf(model.dist);
    // Every third counts only from the median threshold on.
    const fromStrain = index % 3 === 0 ? scale * Math.exp(logThreshold(Math.LN2)) : undefined;
    const job = { ...model, measure: 'duration,energy', fromStrain };
    expect((await compareWithTwin(job, method, GPUS[0].run, 2e6)).disagreements).toEqual([]);
  });
});

describe('slabs agree with the twin', () => {
  const jobs = range(MODELS).map((index) => {
    const model = edgeModel(SEED, 5 * MODELS + index, 5e5);
    // From about three slabs in a bundle to a few hundred.
    const slabFailures = clamp(Math.ceil((model.fibers * model.kmax) / 3 ** (1 + (index % 5))), 4, SLAB_FAILURES);
    return { model, method: 'stream', slabFailures };
  });

  test.each(jobs.filter(slabPlanOf))('model %#', async ({ model, slabFailures }) => {
    const outcome = await compareWithTwin(model, 'stream', { ...GPUS[0].run, slabFailures }, 1e6);
    expect(outcome).toEqual({ refused: false, disagreements: [] });
  });
});

describe('the shaders of a lattice agree with their twins, or refuse', () => {
  const outcomes = [];

  test.each(range(2 * MODELS))('model %i', async (index) => {
    const model = edgeLatticeModel(SEED, 7 * MODELS + index);
    const measure = ['energy', 'clusters', ...(model.sharing.name === 'perimeter' ? [] : ['duration'])];
    const failures = model.sharing.name === 'power' ? 2000 : 30_000;
    outcomes.push(await compareWithTwin({ ...model, measure }, 'direct', GPUS[0].run, failures));
    expect(outcomes.at(-1).disagreements).toEqual([]);
  });

  test('and do not get there by refusing everything', () => {
    expect(outcomes.filter(({ refused }) => !refused).length).toBeGreaterThan(MODELS / 2);
  });
});

test.each(BOUNDARY_MODELS)(
  'at a change of kernel: $dist.name, $disorder, N $fibers, a $a, kmax $kmax',
  async (model) => {
    expect(await compareWithTwin(model, 'stream', GPUS[0].run)).toEqual({ refused: false, disagreements: [] });
  },
);
