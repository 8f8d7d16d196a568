// One round of the bootstrap of Clauset, Shalizi and Newman (2009). It makes two new data sets, and fits each as the
// real one was fitted, the choice of the lower bound included:
//
//   drawn from the data itself                              the scatter of the exponents is the error
//   drawn from the fitted law, and below it from the data   the share that lie further from their own law is the p-value
import { binomialByHazard } from '../numerics/binomial.js';
import { sum } from '../numerics/numerics.js';
import { Random } from '../numerics/random.js';
import type { SerialRandom } from '../numerics/serial-random.js';
import { type PowerLaw, tailOf } from './distance.js';
import { binAt, valueAt } from './grid.js';
import { closestPowerLaw } from './lower-bound.js';
import { type Histogram, type Sizes, spanOf } from './sizes.js';

export interface Bootstrap {
  /** All that the fit could have used. */
  sizes: Sizes;
  law: PowerLaw;
  choosesMin: boolean;
  seed: number;
}

const binomial = (random: SerialRandom, n: number, p: number): number =>
  p >= 1 ? n : binomialByHazard(random, n, -Math.log1p(-p));

function append(into: Histogram, size: number, count: number, upper?: number): void {
  if (count === 0) return;
  into.size.push(size);
  into.count.push(count);
  into.upper?.push(upper as number);
}

/** Adds n values, drawn with replacement from the first `end` sizes. */
function drawFromData(
  random: SerialRandom,
  { size, count, upper }: Sizes,
  end: number,
  n: number,
  into: Histogram,
): void {
  for (let i = 0, rest = sum(count.slice(0, end)); i < end && n > 0; rest -= count[i++]) {
    const drawn = binomial(random, n, count[i] / rest);
    append(into, size[i], drawn, upper?.[i]);
    n -= drawn;
  }
}

/** Of n values whose tail shares lie evenly below `share`, the greatest: that of the least value. */
const nextShare = (random: SerialRandom, share: number, n: number): number => share * random.nextUniform() ** (1 / n);

function drawContinuous(random: SerialRandom, { exponent, min, max }: PowerLaw, n: number, into: Histogram): void {
  const [rise, span] = [1 - exponent, Math.log(max / min)];
  for (let share = 1; n > 0; n--) {
    share = nextShare(random, share, n);
    const log =
      max === Infinity
        ? Math.log(share) / rise
        : rise === 0
          ? (1 - share) * span
          : Math.log1p((1 - share) * Math.expm1(rise * span)) / rise;
    append(into, Math.min(max, 1e300, min * Math.exp(log)), 1);
  }
}

/** Whole numbers or bins. It finds the cell of the least value, and then how many others share that cell. */
function drawInCells(random: SerialRandom, law: PowerLaw, { grid }: Sizes, n: number, into: Histogram): void {
  const firstEdge = grid ? Math.round(binAt(grid, law.min) + 0.5) - 0.5 : law.min;
  const edgeOf = (cell: number): number => (grid ? valueAt(grid, firstEdge + cell) : firstEdge + cell);
  const tail = tailOf(law);
  // A law near the exponent 1 reaches beyond what doubles count. The last cell then takes the rest.
  const tailFrom = (cell: number): number => (cell > 2 ** 50 || edgeOf(cell + 1) > 1e300 ? 0 : tail(edgeOf(cell)));
  for (let cell = 0, share = 1; n > 0; cell++) {
    share = nextShare(random, share, n);
    let leap = 1;
    for (; tailFrom(cell + leap) > share; leap *= 2) cell += leap;
    for (leap /= 2; leap >= 1; leap /= 2) if (tailFrom(cell + leap) > share) cell += leap;
    const beyond = tailFrom(cell + 1);
    const drawn = 1 + binomial(random, n - 1, 1 - beyond / share);
    append(into, edgeOf(cell), drawn, edgeOf(cell + 1));
    n -= drawn;
    share = beyond;
  }
}

/** NaN for the exponent where the lower bound is given, since the likelihood then knows the error. */
export function bootstrapRound(
  { sizes, law, choosesMin, seed }: Bootstrap,
  round: number,
): [exponent: number, distance: number] {
  const random = new Random(seed, round).serial();
  const bounds = { min: choosesMin ? undefined : law.min, max: law.max };
  const empty = (): Sizes => ({ size: [], count: [], upper: sizes.upper && [], discrete: sizes.discrete });
  const total = sum(sizes.count);
  const [firstInWindow] = spanOf(sizes, law);

  const ofLaw = empty();
  const below = binomial(random, total, sum(sizes.count.slice(0, firstInWindow)) / total);
  drawFromData(random, sizes, firstInWindow, below, ofLaw);
  if (sizes.discrete || sizes.grid) drawInCells(random, law, sizes, total - below, ofLaw);
  else drawContinuous(random, law, total - below, ofLaw);
  const { distance } = closestPowerLaw(ofLaw, bounds);
  if (!choosesMin) return [NaN, distance];

  const ofData = empty();
  drawFromData(random, sizes, sizes.size.length, total, ofData);
  return [closestPowerLaw(ofData, bounds).exponent, distance];
}
