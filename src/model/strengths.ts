// From measured fiber strengths to a threshold distribution, in the data's own units.
import { splitNamed } from '../input/named.js';
import { type Distribution, NAMED_DISTRIBUTIONS, parseDistribution } from './distributions.js';
import { empiricalDistribution } from './empirical.js';
import { InputError, messageOf, quoted } from '../input/errors.js';
import { weibullOf } from './weibull.js';

/** `dist` names it: weibull, the default, or empirical. */
export function familyForStrengths(dist: unknown = 'weibull'): 'weibull' | 'empirical' {
  const { name, ...parameters } = typeof dist === 'string' ? splitNamed(NAMED_DISTRIBUTIONS, dist) : Object(dist);
  if ((name === 'weibull' || name === 'empirical') && Object.keys(parameters).length === 0) return name;
  throw new InputError(`With --strengths, --dist must be just weibull or empirical, but is ${quoted(dist)}.`);
}

export function withinLimits(dist: Distribution): Distribution {
  try {
    return parseDistribution(dist);
  } catch (error) {
    throw new InputError(`--strengths gives a distribution past the limits: ${messageOf(error)}`);
  }
}

export function distributionFromStrengths(strengths: ArrayLike<number>, dist?: unknown): Distribution {
  const name = familyForStrengths(dist);
  const sorted = Float64Array.from(strengths).sort();
  if (!(sorted[sorted.length - 1] > sorted[0] * 1.0001)) {
    const found = sorted.length > 1 ? `all ${sorted.length} are ${sorted[0]}` : `there is only ${sorted.length}`;
    throw new InputError(`--strengths needs values that differ by at least 0.01%, but ${found}.`);
  }
  return withinLimits(
    name === 'weibull' ? { name, ...weibullOf({ strength: sorted }) } : empiricalDistribution(sorted),
  );
}
