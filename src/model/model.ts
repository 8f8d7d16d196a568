// The continuous damage fiber bundle: its parameters, their limits and their one normal form.
import { type Distribution, parseDistribution } from './distributions.js';
import { numbersOption } from '../input/lists.js';
import { choice, count, readOptions, real, toggle, withDefault } from '../input/options.js';
import { formatNamed } from '../input/named.js';
import { type Placement, readPlacement, refuseMisplaced, type SharingOptions, sharingPhrase } from './sharing.js';
import { distributionFromStrengths } from './strengths.js';

/** A bundle's parameters, as a result holds them: checked, and with every default filled in. */
export interface Model extends Placement {
  /** N, the number of fibers in a bundle. */
  fibers: number;
  /** The share of its stiffness that a fiber keeps when it fails. */
  a: number;
  /** How often a fiber can fail: the paper's k* where there is no residual stiffness. */
  kmax: number;
  /** After a failure a fiber draws a new threshold (annealed), or keeps its own (quenched). */
  disorder: 'annealed' | 'quenched';
  /** Whether a fiber keeps the stiffness a^kmax after its last failure. If not, the bundle ends in a collapse. */
  residual: boolean;
  /** The distribution of the thresholds. */
  dist: Distribution;
}

/** The model as a user gives it. */
export interface ModelOptions extends SharingOptions {
  /** N, the number of fibers in a bundle. Default: 1600. */
  fibers?: number;
  /**
   * The share of its stiffness that a fiber keeps when it fails: at least 0 and below 1. With 0 the model is the dry
   * bundle, whatever `kmax` and `residual` say. Default: 0.8.
   */
  a?: number;
  /** How often a fiber can fail: the paper's k* where there is no residual stiffness. Default: 10. */
  kmax?: number;
  /** After a failure a fiber draws a new threshold (annealed), or keeps its own (quenched). Default: 'annealed'. */
  disorder?: Model['disorder'];
  /** Whether a fiber keeps the stiffness a^kmax after its last failure. If not, the bundle collapses. Default: true. */
  residual?: boolean;
  /**
   * The distribution of the thresholds: text such as 'uniform:min=0,max=1', or an object as a result holds it. Each
   * parameter is optional. Default: 'weibull:shape=2,scale=1'.
   */
  dist?: string | (Partial<Distribution> & Pick<Distribution, 'name'>);
  /** Measured strengths, or the path of their table. A Weibull is fitted to them, unless `dist` is 'empirical'. */
  strengths?: ArrayLike<number>;
}

export const MAX_KMAX = 1000;

export const MODEL_OPTIONS = {
  fibers: withDefault(1600, count('the number of fibers in a bundle', 1, 2e9)),
  a: withDefault(
    0.8,
    real(
      'the share of its stiffness that a fiber keeps when it fails',
      'at least 0 and below 1',
      (a) => a >= 0 && a < 1,
    ),
  ),
  kmax: withDefault(10, count('the number of times that a fiber can fail', 1, MAX_KMAX)),
  disorder: withDefault(
    'annealed',
    choice('whether a fiber draws a new threshold after a failure or keeps its own', ['annealed', 'quenched']),
  ),
  residual: withDefault(true, toggle('whether a fiber keeps some stiffness after its last failure (or --no-residual)')),
  dist: withDefault(parseDistribution('weibull'), {
    meaning:
      'the thresholds: weibull:shape=2,scale=1, uniform:min=0,max=1, lognormal:sigma=0.5,median=1, ' +
      'pareto:shape=3,min=1, or empirical with --strengths',
    parse: parseDistribution,
  }),
  strengths: numbersOption(
    'a file of measured strengths: fits a Weibull, or with --dist empirical uses them as they are',
  ),
};

/** Each option is checked by itself, but not yet against the others. */
export function readModel(options: ModelOptions): Model {
  const measured = options.strengths !== undefined;
  const { strengths, ...model } = readOptions(MODEL_OPTIONS, measured ? { ...options, dist: undefined } : options);
  if (strengths) model.dist = distributionFromStrengths(strengths, options.dist);
  return { ...model, ...readPlacement(options) };
}

export function resolveModel(options: ModelOptions): Model {
  const model = normalized(readModel(options));
  refuseMisplaced(model);
  return model;
}

/** With a = 0 the first failure is the last that matters: the dry bundle. */
export function normalized(model: Model): Model {
  return model.a === 0 ? { ...model, kmax: 1, residual: false } : model;
}

/** -ln a: how much later in ln(strain) a threshold is met after one more failure. The dry bundle never needs it. */
export function logStrainPerFailureOf({ a }: Pick<Model, 'a'>): number {
  return a > 0 ? -Math.log(a) : 1;
}

/** The share of its stiffness that a fiber of failure index k loses when it fails. */
export function shareLost({ a, kmax, residual }: Model, k: number): number {
  return residual || k + 1 < kmax ? 1 - a : 1;
}

/** w_k, the stiffness after k failures. */
export function stiffnessOf({ a, kmax, residual }: Model, k: number): number {
  return residual || k < kmax ? a ** k : 0;
}

/** A model as results hold it: the theory also has the limit kmax → ∞. */
export type AnyModel = Omit<Model, 'kmax'> & { kmax: number | 'inf' };

/** The parameters in words, one phrase each, so that a legend can keep those that differ. */
export function modelPhrases(model: AnyModel): { [Name in keyof Model]: string } {
  return {
    fibers: `N = ${model.fibers}`,
    a: `a = ${model.a}`,
    kmax: `kmax = ${model.kmax === 'inf' ? '∞' : model.kmax}`,
    disorder: model.disorder,
    residual: model.residual ? 'residual stiffness' : 'no residual stiffness',
    dist: formatNamed(model.dist, 4).replace(':', ' ').replace(',', ' '),
    ...(model.sharing && {
      sharing: sharingPhrase(model.sharing),
      lattice: model.lattice === 'ring' ? 'ring' : 'square lattice',
    }),
  };
}
