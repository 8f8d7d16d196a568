// Every threshold distribution. To add one, add its type and its entry here, and its shader in shaders/common/thresholds/.
// Flags, the result schema, the theory, both twins and the page all read this table.
import { InputError } from '../input/errors.js';
import { type NamedKinds, parseNamed } from '../input/named.js';
import { ln } from '../numerics/logarithm.js';
import { normalHazard, normalHazardSlope, normalQuantile } from '../numerics/normal.js';
import { between, type Option, real, withDefault } from '../input/options.js';
import { piecewiseShader, piecewiseUniform } from './piecewise.js';

/** The distribution of the thresholds d. P(d) is the share of them that lie below d. */
export type Distribution =
  | {
      /** P(d) = 1 - exp(-(d / scale)^shape) */
      name: 'weibull';
      /** The Weibull modulus m. The greater it is, the more alike the fibers are. Default: 2. */
      shape: number;
      /** The characteristic strength d_c. Default: 1. */
      scale: number;
    }
  | {
      /** P(d) = (d - min) / (max - min) */
      name: 'uniform';
      /** The least threshold. Default: 0. */
      min: number;
      /** The greatest threshold. Default: 1. */
      max: number;
    }
  | {
      /** ln d has a normal distribution. */
      name: 'lognormal';
      /** The standard deviation of ln d. Default: 0.5. */
      sigma: number;
      /** The median threshold. Default: 1. */
      median: number;
    }
  | {
      /** P(d) = 1 - (d / min)^-shape */
      name: 'pareto';
      /** The exponent of the tail. Default: 3. */
      shape: number;
      /** The least threshold. Default: 1. */
      min: number;
    }
  | {
      /** P(d) is given at some thresholds, and is a straight line between them. */
      name: 'empirical';
      /** Those thresholds, from the least to the greatest. */
      quantiles: number[];
      /** P at each of them, from 0 to 1. By default it rises in equal steps. */
      probabilities?: number[];
    };

/** A distribution as the computations see it: y = ln(threshold / scale) against the cumulative hazard H = -ln(1 - P). */
export interface Thresholds {
  scale: number;
  hazard(y: number): number;
  /** dP/dy */
  density(y: number): number;
  logThreshold(hazard: number): number;
  /** exp(logThreshold), where there is a much quicker way to it. */
  threshold?: (hazard: number) => number;
  /** The y at which the density jumps. */
  kinks: number[];
  /** α, if 1 - P = exp(-α y) for all y > 0. The thresholds' moments of order α and above are then infinite. */
  tailExponent?: number;
  /** Its file in shaders/common/thresholds/, the job's `shape`, and the table that the shader reads, if any. */
  shader: { name: string; shape: number[]; table?: number[] };
}

interface Family<D extends Distribution> {
  parameters: { [Name in Exclude<keyof D, 'name'>]-?: Option<D[Name]> };
  /** Refuses parameters that are each in range but do not fit together. */
  check?(dist: D): void;
  thresholds(dist: D): Thresholds;
}

/** Fits the 16 KiB that a uniform buffer is sure to hold. */
export const MAX_SEGMENTS = 1000;

const strength = (meaning: string): Option<number> => withDefault(1, between(meaning, 1e-100, 1e100));

const weibull: Family<Distribution & { name: 'weibull' }> = {
  parameters: {
    shape: withDefault(2, between('the Weibull modulus m', 0.02, 10_000)),
    scale: strength('the characteristic strength'),
  },
  thresholds: ({ shape, scale }) => ({
    scale,
    hazard: (y) => Math.exp(shape * y),
    density: (y) => shape * Math.exp(shape * y - Math.exp(shape * y)),
    logThreshold: (hazard) => ln(hazard) * (1 / shape),
    threshold: shape === 2 ? (hazard) => Math.sqrt(hazard) : undefined,
    kinks: [],
    shader: { name: 'weibull', shape: [1 / shape] },
  }),
};

const uniform: Family<Distribution & { name: 'uniform' }> = {
  parameters: {
    min: withDefault(0, real('the least threshold', 'at least 0', (x) => x >= 0)), // prettier-ignore
    max: strength('the greatest threshold'),
  },
  check({ min, max }) {
    if (min > max * 0.9999) {
      throw new InputError(`--dist uniform: min (${min}) must be below max (${max}), by at least 0.01%.`);
    }
  },
  thresholds: ({ min, max }) => ({
    ...piecewiseUniform([min, max], max),
    shader: { name: 'uniform', shape: [min / max, 1 - min / max] },
  }),
};

const lognormal: Family<Distribution & { name: 'lognormal' }> = {
  parameters: {
    sigma: withDefault(0.5, between('the standard deviation of ln(threshold)', 0.0001, 20)),
    median: strength('the median threshold'),
  },
  thresholds: ({ sigma, median }) => ({
    scale: median,
    hazard: (y) => normalHazard(y / sigma),
    density: (y) => (Math.exp(-normalHazard(y / sigma)) * normalHazardSlope(y / sigma)) / sigma,
    logThreshold: (hazard) => sigma * normalQuantile(hazard),
    kinks: [],
    shader: { name: 'lognormal', shape: [sigma] },
  }),
};

const pareto: Family<Distribution & { name: 'pareto' }> = {
  parameters: {
    shape: withDefault(3, between('the exponent of the tail', 0.2, 10_000)),
    min: strength('the least threshold'),
  },
  thresholds: ({ shape, min }) => ({
    scale: min,
    hazard: (y) => Math.max(0, shape * y),
    density: (y) => (y < 0 ? 0 : shape * Math.exp(-shape * y)),
    logThreshold: (hazard) => hazard / shape,
    kinks: [0],
    tailExponent: shape,
    shader: { name: 'pareto', shape: [1 / shape] },
  }),
};

function isRising(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((x, i) => typeof x === 'number' && x > (value[i - 1] ?? -Infinity));
}

const empirical: Family<Distribution & { name: 'empirical' }> = {
  parameters: {
    quantiles: {
      meaning: 'the measured strengths, from the least to the greatest',
      parse(value) {
        const fits = isRising(value) && value.length >= 2 && value.length <= MAX_SEGMENTS + 1;
        if (fits && value[0] > 1e-101 && value[value.length - 1] < 1e101) return value;
        throw new InputError(`--dist empirical needs --strengths, or 2 to ${MAX_SEGMENTS + 1} rising quantiles.`);
      },
    },
    probabilities: {
      meaning: 'the share of the fibers below each quantile',
      parse(value) {
        if (value === undefined || (isRising(value) && value[0] === 0 && value.at(-1) === 1)) return value;
        throw new InputError('--dist empirical: the probabilities must rise from 0 to 1.');
      },
    },
  },
  check({ quantiles, probabilities = quantiles }) {
    if (probabilities.length === quantiles.length) return;
    throw new InputError(
      `--dist empirical has ${quantiles.length} quantiles, but ${probabilities.length} probabilities.`,
    );
  },
  thresholds({ quantiles, probabilities }) {
    const scale = quantiles[probabilities?.findIndex((p) => p >= 0.5) ?? quantiles.length >> 1];
    return {
      ...piecewiseUniform(quantiles, scale, probabilities),
      shader: piecewiseShader(quantiles, scale, probabilities),
    };
  },
};

export const FAMILIES = { weibull, uniform, lognormal, pareto, empirical };

export function thresholdsOf(dist: Distribution): Thresholds {
  return (FAMILIES[dist.name] as Family<Distribution>).thresholds(dist);
}

/** The spread of ln(threshold) between its quartiles. */
export function logWidth(thresholds: Thresholds): number {
  return thresholds.logThreshold(Math.log(4)) - thresholds.logThreshold(Math.log(4 / 3));
}

export const NAMED_DISTRIBUTIONS: NamedKinds = { flag: '--dist', example: 'weibull:shape=2,scale=1', kinds: FAMILIES };

/** From text or an object, each parameter optional. */
export function parseDistribution(value: unknown): Distribution {
  const dist = parseNamed(NAMED_DISTRIBUTIONS, value) as Distribution;
  (FAMILIES[dist.name] as Family<Distribution>).check?.(dist);
  return dist;
}
