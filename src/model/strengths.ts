// From measured fiber strengths to a threshold distribution, in the data's own units.
import { splitNamed } from '../input/named.js';
import { type Distribution, NAMED_DISTRIBUTIONS, parseDistribution } from './distributions.js';
import { empiricalDistribution } from './empirical.js';
import { InputError, messageOf, quoted } from '../input/errors.js';
import { bisect, sum } from '../numerics/numerics.js';

/** Maximum likelihood: the shape m solves 1/m + mean(ln d) = Σ d^m ln d / Σ d^m. */
function fitWeibull(sorted: Float64Array): Distribution {
  const strongest = sorted[sorted.length - 1];
  const logs = sorted.map((d) => Math.log(d / strongest));
  const meanLog = sum(logs) / logs.length;
  const moments = (shape: number): [number, number] => {
    let [weights, weighted] = [0, 0];
    for (const y of logs) {
      const weight = Math.exp(shape * y);
      weights += weight;
      weighted += weight * y;
    }
    return [weights / logs.length, weighted / weights];
  };
  const shape = Math.exp(bisect((x) => moments(Math.exp(x))[1] > Math.exp(-x) + meanLog, -10, 40));
  return { name: 'weibull', shape, scale: strongest * moments(shape)[0] ** (1 / shape) };
}

/** `dist` names the family: weibull, the default, or empirical. */
export function distributionFromStrengths(strengths: ArrayLike<number>, dist: unknown = 'weibull'): Distribution {
  const { name, ...parameters } = typeof dist === 'string' ? splitNamed(NAMED_DISTRIBUTIONS, dist) : Object(dist);
  if ((name !== 'weibull' && name !== 'empirical') || Object.keys(parameters).length > 0) {
    throw new InputError(`With --strengths, --dist must be just weibull or empirical, but is ${quoted(dist)}.`);
  }
  const sorted = Float64Array.from(strengths).sort();
  if (!(sorted[sorted.length - 1] > sorted[0] * 1.0001)) {
    const found = sorted.length > 1 ? `all ${sorted.length} are ${sorted[0]}` : `there is only ${sorted.length}`;
    throw new InputError(`--strengths needs values that differ by at least 0.01%, but ${found}.`);
  }
  try {
    return parseDistribution(name === 'weibull' ? fitWeibull(sorted) : empiricalDistribution(sorted));
  } catch (error) {
    throw new InputError(`--strengths gives a distribution past the limits: ${messageOf(error)}`);
  }
}
