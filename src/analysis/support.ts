// Sums and integrals of S^-exponent · exp(-decay · S / min) over a window or a bin, in u = ln(S / min) and x = S / min.
import { gaussNodes, range } from '../numerics/numerics.js';
import type { FitRange } from './sizes.js';

/** ln Z, and the means and covariances of u and x - 1. */
export type Moments = Record<'logZ' | 'u' | 'x' | 'uu' | 'ux' | 'xx', number>;

/** What bends the power law down: exp(-decay (x - 1)), or exp(-decay u²). */
export type Bend = 'cutoff' | 'lognormal';

/** In u. Five points on a panel of this width follow even an exponent of 30. */
const BIN_PANEL = 0.1;

/** The first sizes of a discrete window are summed one by one, and so are the last. */
const EXACT_TERMS = 200;

/** Points (u, x - 1, ln weight) whose weighted sum stands for the sum or integral over a window, to about 1e-10. */
export class Support {
  private readonly points: number[] = [];

  private readonly bend: Bend;

  /**
   * Up to `largest`, the greatest value observed, the points are close enough to resolve a bend. With a `bin`, they
   * cover only that part of the window.
   */
  constructor(
    private readonly fitRange: FitRange,
    discrete: boolean,
    { largest = fitRange.min, bin, bend = 'cutoff' }: { largest?: number; bin?: FitRange; bend?: Bend } = {},
  ) {
    this.bend = bend;
    const { min, max } = bin ?? fitRange;
    if (!discrete && bin) this.addBin(bin);
    else if (!discrete) this.addIntegral(min, max, largest);
    else if (max - min <= 3 * EXACT_TERMS) for (let s = min; s <= max; s++) this.addTerm(s, 1);
    else {
      // Euler and Maclaurin: the midpoint rule, corrected by the slope at each end over 24.
      const weightAt = (i: number): number => (i < EXACT_TERMS - 1 ? 1 : i < EXACT_TERMS ? 23 / 24 : 1 / 24);
      for (let i = 0; i <= EXACT_TERMS; i++) {
        this.addTerm(min + i, weightAt(i));
        if (max < Infinity) this.addTerm(max - i, weightAt(i));
      }
      this.addIntegral(min + EXACT_TERMS - 0.5, max - EXACT_TERMS + 0.5, largest);
    }
  }

  private addTerm(size: number, weight: number): void {
    const excess = (size - this.fitRange.min) / this.fitRange.min;
    const u = Math.log1p(excess);
    this.points.push(u, this.bend === 'cutoff' ? excess : u * u, Math.log(weight));
  }

  /** Panels start tiny at each end, for steep laws, and grow without bound in an open tail, for shallow ones. */
  private addIntegral(from: number, to: number, largest: number): void {
    const logMin = Math.log(this.fitRange.min);
    const [start, end] = [Math.log(from) - logMin, Math.min(Math.log(to) - logMin, 1e6)];
    const resolved = to < Infinity ? end : Math.log(largest) - logMin + 4;
    const spanned = Math.log(largest) - logMin;
    for (let u = start; u < end;) {
      const reach = Math.min(u - start, to < Infinity ? end - u : Infinity, Math.max(1, u - resolved));
      // A lognormal may peak anywhere among the data, and narrowly.
      const widest = this.bend === 'lognormal' && u < 2 * spanned ? spanned / 32 : Infinity;
      const next = Math.min(end, u + Math.max(Math.min(reach / 2, widest), 1e-6));
      this.addPanel(u, next);
      u = next;
    }
  }

  private addBin({ min, max }: FitRange): void {
    const [start, width] = [Math.log(min / this.fitRange.min), Math.log(max / min)];
    const panels = Math.ceil(width / BIN_PANEL);
    for (const i of range(panels)) this.addPanel(start + (width * i) / panels, start + (width * (i + 1)) / panels);
  }

  private addPanel(from: number, to: number): void {
    for (const { at, weight } of gaussNodes(from, to)) {
      this.points.push(
        at,
        this.bend === 'cutoff' ? Math.expm1(Math.min(at, 300)) : at * at,
        Math.log(weight) + at + Math.log(this.fitRange.min),
      );
    }
  }

  moments(exponent: number, decay: number): Moments {
    const { points } = this;
    const logTerm = (i: number): number => points[i + 2] - exponent * points[i] - decay * points[i + 1];
    let top = -Infinity;
    for (let i = 0; i < points.length; i += 3) top = Math.max(top, logTerm(i));
    let z = 0, u = 0, x = 0, uu = 0, ux = 0, xx = 0; // prettier-ignore
    for (let i = 0; i < points.length; i += 3) {
      const term = Math.exp(logTerm(i) - top);
      z += term;
      u += term * points[i];
      x += term * points[i + 1];
      uu += term * points[i] * points[i];
      ux += term * points[i] * points[i + 1];
      xx += term * points[i + 1] * points[i + 1];
    }
    [u, x] = [u / z, x / z];
    return { logZ: top + Math.log(z), u, x, uu: uu / z - u * u, ux: ux / z - u * x, xx: xx / z - x * x };
  }
}
