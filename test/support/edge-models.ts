// Random models that lean towards the stated limits, for the searches of the long suite.
import { LONGEST_UNROLLED, MOST_CHAIN_FIBERS, WIDEST_IN_REGISTERS } from '../../src/commands/bursts/gpu/kernel.js';
import { LARGE_BUNDLE, MOST_RUNS } from '../../src/commands/bursts/slabs/plan.js';
import { resolveModel } from '../../src/model/model.js';
import { range } from '../../src/numerics/numerics.js';
import { Random } from '../../src/numerics/random.js';

/** Model number `index` of a seed. It has at most `mostFailures` failures in a bundle. */
export function edgeModel(seed, index, mostFailures) {
  const random = new Random(seed, index).serial();
  const uniform = () => random.nextUniform();
  const oneOf = (...makers) => makers[Math.floor(uniform() * makers.length)]();
  /** Evenly in the logarithm, and one time in four exactly at an end. */
  const spread = (low, high) => {
    const at = (uniform() - 1 / 8) * (4 / 3);
    return at <= 0 ? low : at >= 1 ? high : Number((low * (high / low) ** at).toPrecision(3));
  };
  const measured = () => {
    const [count, width] = [Math.round(spread(2, 5000)), spread(1e-3, 5)];
    // A testing machine rounds its readings, which makes ties.
    const rounded = uniform() < 0.3 ? (x) => Math.round(8 * x) / 8 : (x) => x;
    const drawn = range(count).map(() => rounded(Math.log(-Math.log(uniform()))));
    return [-0.5, 0.5, ...drawn.slice(2)].map((x) => Math.exp(width * x));
  };

  const thresholds = oneOf(
    () => ({ dist: { name: 'weibull', shape: spread(0.02, 1e4), scale: oneOf(() => 1, () => spread(1e-100, 1e100)) } }), // prettier-ignore
    () => ({ dist: { name: 'uniform', min: 1 - spread(1e-4, 1) } }),
    () => ({ dist: { name: 'lognormal', sigma: spread(1e-4, 20) } }),
    () => ({ dist: { name: 'pareto', shape: spread(0.2, 1e4) } }),
    () => ({ dist: 'empirical', strengths: measured() }),
  );
  const a = oneOf(
    () => oneOf(() => 0, () => spread(1e-300, 0.05)), // prettier-ignore
    () => spread(1e-4, 0.3),
    () => spread(0.3, 0.9),
    () => spread(0.3, 0.9),
    () => 1 - oneOf(() => spread(1e-3, 0.1), () => spread(1e-12, 1e-3)), // prettier-ignore
  );
  const fibers = Math.round(spread(1, Math.min(1e5, mostFailures)));
  const mostKmax = Math.min(uniform() < 0.5 ? 12 : 1000, Math.floor(mostFailures / fibers));
  return resolveModel({
    ...thresholds,
    a,
    fibers,
    kmax: Math.round(spread(1, mostKmax)),
    disorder: uniform() < 0.5 ? 'annealed' : 'quenched',
    residual: uniform() < 0.5,
  });
}

/** The same kind of model on a lattice, with a rule that has a shader. */
export function edgeLatticeModel(seed, index) {
  const random = new Random(seed + 1, index).serial();
  const pick = (...values) => values[Math.floor(random.nextUniform() * values.length)];
  const name = pick('local', 'local', 'local', 'power', 'power', 'perimeter');
  const model = edgeModel(seed, index, name === 'power' ? 300 : 5000);
  const lattice = name === 'perimeter' ? 'ring' : pick('ring', 'square');
  const parameters = { local: { range: pick(1, 1, 2, 5, 30) }, power: { gamma: pick(0, 0.01, 0.5, 2, 4, 12) } }[name];
  // Most edge models are beyond a lattice shader, so two in three have one of their extremes tamed.
  const tamed = pick(
    {},
    { a: pick(0.1, 0.5, 0.8, 0.95) },
    { dist: pick('weibull', 'uniform', 'lognormal', 'weibull:shape=20') },
  );
  const fibers = lattice === 'square' ? Math.round(Math.sqrt(model.fibers)) ** 2 : model.fibers;
  return resolveModel({
    ...model,
    ...tamed,
    fibers,
    lattice,
    sharing: { name, ...parameters },
    ...(name === 'perimeter' && { a: 0 }),
  });
}

const bothSidesOf = (limit) => [limit, limit + 1];
const KINDS = [{}, { disorder: 'quenched' }, { dist: 'lognormal' }];

/** Models on both sides of each limit at which the stream method takes another kernel. */
export const BOUNDARY_MODELS = [
  // With a near 1, the window of classes is as wide as kmax.
  ...[1, LONGEST_UNROLLED, WIDEST_IN_REGISTERS]
    .flatMap(bothSidesOf)
    .flatMap((kmax) => KINDS.map((kind) => ({ ...kind, kmax, a: 0.99, fibers: 100, residual: kmax % 2 === 0 }))),
  // Above 10,000 fibers a clock's hazard has two levels. Where the chain ends, the slabs begin.
  ...[10_000, MOST_CHAIN_FIBERS]
    .flatMap(bothSidesOf)
    .flatMap((fibers) => KINDS.map((kind) => ({ ...kind, fibers, kmax: 3 }))),
  ...bothSidesOf(LARGE_BUNDLE.annealedFailures / 50 - 1).map((fibers) => ({ fibers, kmax: 50 })),
  // Beyond so many classes even a large bundle stays whole.
  ...bothSidesOf(MOST_RUNS).map((kmax) => ({ fibers: 80_000, a: 0.99, kmax })),
  // The chain's reach falls from 3 to 2 at a = exp(-10), and to 1 at exp(-15). Wide thresholds make long moves there.
  ...[9.9, 10.1, 14.9, 15.1, 100].map((log) => ({
    a: Math.exp(-log),
    dist: 'weibull:shape=0.02',
    fibers: 3,
    kmax: 40,
  })),
].map((model) => resolveModel(model));
