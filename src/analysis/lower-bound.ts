// The lower bound above which a power law lies closest to the data (Clauset, Shalizi and Newman, 2009).
// A bootstrap makes thousands of these searches, so each exponent here is found quickly, to about 1e-5.
import { clamp, range } from '../numerics/numerics.js';
import { countsBefore, distanceOf, type PowerLaw, powerSum } from './distance.js';
import { type FitRange, type Sizes, spanOf } from './sizes.js';

/** Fewer values give no fit. */
export const LEAST_VALUES = 10;
/** A chosen lower bound leaves this many values, or half of all. */
const WANTED_TAIL = 50;
/** Up to so many, every size is tried. The likelihood of bins costs much more. */
export const MOST_CANDIDATES = { exact: 4000, binned: 60 };

/** The log-likelihood of the mean value, as a function of the exponent. */
function scoreOf(
  { size, count, upper, discrete }: Sizes,
  [from, to]: [number, number],
  window: FitRange,
  meanLog: number,
) {
  return (exponent: number): number => {
    const logSum = (part: FitRange): number => Math.log(powerSum(exponent, part, discrete, window.min));
    if (!upper) return -exponent * meanLog - logSum(window);
    let [total, values] = [0, 0];
    for (let i = from; i < to; i++) {
      total += count[i] * logSum({ min: size[i], max: upper[i] });
      values += count[i];
    }
    return total / values - logSum(window);
  };
}

/** `meanLog` is the mean of ln(size / min). */
function quickExponent(sizes: Sizes, span: [number, number], window: FitRange, meanLog: number): number {
  const isOpen = window.max === Infinity;
  if (isOpen && !sizes.discrete && !sizes.upper) return 1 + 1 / meanLog;
  // Hill's estimator, counted from half a step below the least size, and then Newton's method.
  const halfStep = sizes.upper
    ? Math.log(sizes.upper[span[0]] / window.min) / 2
    : sizes.discrete
      ? -Math.log1p(-0.5 / window.min)
      : 0;
  let exponent = 1 + 1 / (meanLog + halfStep);
  const score = scoreOf(sizes, span, window, meanLog);
  for (let iteration = 0; iteration < 30; iteration++) {
    const reach = isOpen ? exponent - 1 : Math.max(1, Math.abs(exponent));
    const h = 2e-3 * reach;
    const [left, middle, right] = [score(exponent - h), score(exponent), score(exponent + h)];
    const step = clamp((h * (right - left)) / 2 / Math.abs(2 * middle - left - right), -reach / 2, reach);
    exponent += step;
    if (!(Math.abs(step) > h)) break;
  }
  return exponent;
}

/** Of the indices 0 to `last`. A coarse choice comes first, since a good early bound cuts the later tries short. */
function candidatesUpTo(last: number, most: number): number[] {
  const coarse = range(8).map((j) => Math.floor((last * j) / 8));
  if (last < most) return [...new Set([...coarse, ...range(last + 1)])];
  // Of too many: the first ones, and others evenly by rank and by the logarithm of the rank from each end.
  const each = most / 4;
  const spread = range(each).flatMap((j) => [j, (last * j) / each, last ** (j / each), last + 1 - last ** (j / each)]);
  return [...new Set([...coarse, ...spread.map(Math.floor)])];
}

/** The power law on a window, whose lower end is chosen unless it is given. Its distance is Infinity if there is none. */
export function closestPowerLaw(
  sizes: Sizes,
  { min, max }: { min?: number; max: number },
): PowerLaw & { distance: number } {
  const { size, count, discrete } = sizes;
  const [first, to] = spanOf(sizes, { min: min ?? 0, max });
  const before = countsBefore(sizes);
  const leastCount = Math.max(LEAST_VALUES, Math.min(WANTED_TAIL, (before[to] - before[first]) / 2));
  // Two bins would fit any exponent exactly.
  let last = min === undefined ? Math.max(0, to - first - (sizes.upper ? 3 : 2)) : 0;
  while (last > 0 && before[to] - before[first + last] < leastCount) last--;
  const candidates = candidatesUpTo(last, MOST_CANDIDATES[sizes.upper ? 'binned' : 'exact']).map((i) => first + i);

  // Σ ln(size / least size) from each candidate up.
  const logsFrom = new Map(candidates.map((i) => [i, 0]));
  for (let i = to - 1, logs = 0; i >= first; i--) {
    logs += count[i] * Math.log(size[i] / size[first]);
    if (logsFrom.has(i)) logsFrom.set(i, logs);
  }
  let best = { min: min ?? size[first] ?? 0, max, discrete, exponent: NaN, distance: Infinity };
  for (const i of to - first < 2 ? [] : candidates) {
    const window = { min: min ?? size[i], max };
    const meanLog = Number(logsFrom.get(i)) / (before[to] - before[i]) - Math.log(window.min / size[first]);
    const law = { min: window.min, max, discrete, exponent: quickExponent(sizes, [i, to], window, meanLog) };
    const distance = distanceOf(sizes, before, [i, to], law, best.distance);
    if (distance < best.distance) best = { ...law, distance };
  }
  return best;
}
