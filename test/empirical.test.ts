import { describe, expect, test } from 'vitest';
import { bursts, readResult, theory } from '../src/index.js';
import { thresholdsOf } from '../src/model/distributions.js';
import { resolveModel } from '../src/model/model.js';
import { normalQuantile } from '../src/numerics/normal.js';
import { range } from '../src/numerics/numerics.js';
import { Random } from '../src/numerics/random.js';
import { fromAddress, toAddress, DEFAULTS } from '../src/web/settings.js';
import { scratch } from './support/cli.js';
import { GPUS } from './support/engines.js';
import { expectWithin } from './support/statistics.js';
import { compareWithTwin } from './support/twins.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const random = new Random(1, 0).serial();
const exponential = () => -Math.log(random.nextUniform());
const weibull = (n) => range(n).map(() => Math.sqrt(exponential()));

const DATA = {
  'one outlier': [...weibull(99_999), 5000],
  'a heavy tail': range(1e5).map(() => Math.exp(2 * normalQuantile(exponential()))),
  'two populations': range(20_000).map((i) => (i % 3 ? 1 : 100) + random.nextUniform()),
  'a few very weak fibers': [1e-6, 2e-6, 1e-3, ...weibull(50_000).map((d) => 1 + d)],
  'rounded readings': weibull(30_000).map((d) => Math.ceil(200 * d) / 200),
};

describe.each(Object.entries(DATA))('many measured strengths with %s', (_, strengths) => {
  const sorted = Float64Array.from(strengths).sort();
  const n = sorted.length;
  const model = resolveModel({ strengths, dist: 'empirical', a: 0 });

  test('give the strength of a dry bundle made of those very fibers', SLOW, async () => {
    const own = sorted.reduce((most, d, i) => Math.max(most, (d * (n - i)) / n), 0);
    // The data's own staircase differs from a line through it by half a step: 0.4% where the readings are rounded.
    expectWithin((await theory({ ...model, maxSize: 1 })).strength.stress / own, 1, 0.005, 'strength');
  });

  test('are followed in both tails, to a fifth of their own standard error', () => {
    const { hazard, scale } = thresholdsOf(model.dist);
    for (let i = 1; i < n; i++) {
      if (sorted[i] < sorted[i - 1] * (1 + 1e-9)) continue;
      const below = -n * Math.expm1(-hazard(Math.log((sorted[i - 1] + sorted[i]) / 2 / scale)));
      if (Math.abs(below - i) > 0.2 * Math.sqrt(i * (1 - i / n))) expect.fail(`${below} values instead of ${i}`);
    }
    expect([model.dist.quantiles[0], model.dist.quantiles.at(-1)]).toEqual([sorted[0], sorted[n - 1]]);
  });
});

describe('unequal segments', () => {
  const model = resolveModel({ strengths: DATA['a heavy tail'], dist: 'empirical', a: 0.5, kmax: 2, fibers: 2e4 });

  test.each(['stream', 'direct'])('give the same bursts in the %s shader as in its twin', SLOW, async (method) => {
    const outcome = await compareWithTwin({ ...model, disorder: 'quenched' }, method, GPUS[0].run, 0);
    expect(outcome).toEqual({ refused: false, disagreements: [] });
  });

  test("survive a result file and the page's address", async () => {
    await bursts({ ...model, fibers: 10, samples: 2, out: file('uneven.json') });
    expect((await readResult(file('uneven.json'))).model.dist).toEqual(model.dist);
    expect(fromAddress(toAddress({ ...DEFAULTS, dist: model.dist })).settings.dist).toEqual(model.dist);
  });

  test('are refused unless their probabilities fit', () => {
    const withProbabilities = (probabilities) => () =>
      resolveModel({ dist: { name: 'empirical', quantiles: [1, 2, 3], probabilities } });
    expect(withProbabilities([0, 1])).toThrow('3 quantiles, but 2 probabilities');
    expect(withProbabilities([0, 0.5, 0.9])).toThrow('must rise from 0 to 1');
  });
});
