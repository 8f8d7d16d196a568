// Eqs. 13-15 as the paper states them, in exact rationals, with no tournament, no logarithm and no rule for ties.
import Fraction from 'fraction.js';

/** `thresholdOf(fiber, k)` is a fiber's threshold after k failures. Returns the sizes of all bursts, the last included. */
export function paperBursts({ fibers, a, kmax, residual }, thresholdOf) {
  const index = Array(fibers).fill(0);
  const stiffness = (i) => (residual || index[i] < kmax ? new Fraction(a).pow(index[i]) : new Fraction(0));
  const total = () => index.reduce((all, _, i) => all.add(stiffness(i)), new Fraction(0));
  const live = () => index.flatMap((k, i) => (k < kmax ? [i] : []));
  const breakingStrain = (i) => new Fraction(thresholdOf(i, index[i])).div(stiffness(i));
  const sizes = [];
  let force;
  while (live().length > 0) {
    // Eq. 15: the load rises until the weakest fiber fails.
    force = live()
      .map(breakingStrain)
      .reduce((x, y) => (y.lt(x) ? y : x))
      .mul(total());
    sizes.push(0);
    for (;;) {
      // Eqs. 13 and 14: the strain is F over the total stiffness, and a fiber's load is its share.
      const strain = live().length > 0 && force.div(total());
      const overloaded = live().filter((i) => breakingStrain(i).lte(strain));
      if (overloaded.length === 0) break;
      for (const i of overloaded) index[i]++;
      sizes[sizes.length - 1] += overloaded.length;
    }
  }
  return { sizes, strength: force.div(fibers).valueOf() };
}

/** A double as the exact rational that it is. */
export function exactly(x) {
  let denominator = 1n;
  for (; !Number.isInteger(x); x *= 2) denominator *= 2n;
  return new Fraction(BigInt(x), denominator);
}
