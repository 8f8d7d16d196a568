// A Weibull plot: -ln(1 - P) against the strength, both logarithmic. A Weibull distribution is a straight line there,
// with its shape for the slope.
import type { Panel, Series } from './figure.js';

type Points = Pick<Series, 'x' | 'y'>;

/** P is the chance of failure at each stress. Points that would hide each other are left out. */
export function weibullPoints(stress: number[], probability: number[]): Points {
  const y = probability.map((p) => -Math.log1p(-p));
  const step = (i: number): number => Math.floor(8 * Math.log(y[i]));
  const kept = y.flatMap((_, i) => (step(i) !== step(i - 1) || i === y.length - 1 ? [i] : []));
  return { x: kept.map((i) => stress[i]), y: kept.map((i) => y[i]) };
}

export function weibullPanel(series: Series[], title = 'Weibull plot of the strengths'): Panel {
  return {
    title,
    x: { label: 'strength σ', log: true },
    y: { label: '−ln(1 − P), P the failed share', log: true },
    series,
  };
}
