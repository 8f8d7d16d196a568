// Curves against strain: their panels, and the exact curves in them.
import type { Model } from '../model/model.js';
import { range, sum } from '../numerics/numerics.js';
import { type CurveName, type Curves, indexShares } from '../theory/curves.js';
import { sensibleScale } from '../theory/features.js';
import type { StrainGrid } from '../theory/grid.js';
import { resolvedCurves } from '../theory/resolved.js';
import type { Style } from './combine.js';
import type { Axis, Look, Panel, Series } from './figure.js';
import { beneath } from './histogram.js';
import { outlined } from './outline.js';

const CURVES = {
  stress: { title: 'Constitutive curve', label: 'stress σ = F / N' },
  damage: { title: 'Damage', label: 'damage D' },
  failureRate: { title: 'Failure rate', label: 'kmax · pb_tot' },
  dissipationRate: { title: 'Dissipation rate', label: 'E_dis' },
  meanFailures: { title: 'Failures per fiber', label: 'mean failure index' },
} satisfies Partial<Record<CurveName, object>>;

export type Plotted = keyof typeof CURVES;

export const PLOTTED: Plotted[] = ['stress', 'damage', 'failureRate', 'dissipationRate'];

export const STRAIN_AXIS = { label: 'strain ε' };
const MOST_POINTS = 2000;
/** How far a dashed curve may go up and down in all, in units of its height. */
const MOST_DASHED_HEIGHTS = 20;

/** As the grid says, or else logarithmic where the rise could not be seen otherwise. */
export function strainAxis(model: Model, { maxStrain, strainScale }: Omit<StrainGrid, 'points'>): Axis {
  return (strainScale ?? sensibleScale(model, maxStrain)) === 'log' ? { ...STRAIN_AXIS, log: true } : STRAIN_AXIS;
}

/** Every so many, if there are more than a figure can show. It would alias a curve: those take `outline`. */
export function thinned<T>(values: T[], most = MOST_POINTS): T[] {
  const stride = Math.ceil(values.length / most);
  return values.filter((_, i) => (values.length - 1 - i) % stride === 0);
}

export function curvePanel(curve: Plotted, series: Series[], title: string = CURVES[curve].title): Panel {
  return { title, x: STRAIN_AXIS, y: { label: CURVES[curve].label }, series };
}

export function exactCurve({ curves }: Pick<Curves, 'curves'>, curve: Plotted, look: Look): Series {
  return { ...look, style: 'line', ...outlined(curves.strain, curves[curve]) };
}

/** Dashed, so that what was measured shows through. On close ripples dashes would hide it, and make false patterns. */
export function asOverlay(exact: Series): Series {
  const y = exact.y.map(Number);
  const travel = sum(y.map((value, i) => Math.abs(value - (y[i - 1] ?? value))));
  return { ...exact, style: travel > MOST_DASHED_HEIGHTS * Math.max(...y) ? 'faint' : 'dashed' };
}

export function smoothCurves(model: Model, maxStrain: number): Pick<Curves, 'curves'> {
  return resolvedCurves(model, maxStrain);
}

/** The share of fibers of each failure index: up to seven indices, evenly spread from 0 to `lastIndex`. */
export function indexPanel(model: Model, strains: number[], lastIndex: number): Panel {
  const stride = Math.max(1, Math.ceil(lastIndex / 6));
  const indices = range(lastIndex + 1).filter((k) => k % stride === 0);
  const series = indexShares(model, strains, indices).map((shares, i): Series => ({
    name: `k = ${indices[i]}`,
    colour: i,
    style: 'line',
    ...outlined(strains, shares),
  }));
  return { title: 'Fibers by failure index', x: STRAIN_AXIS, y: { label: 'pb_k' }, series };
}

/** Gives the exact curves to lay over measured ones, or none where the style asks for no theory. */
export function overlayOf(
  model: Model,
  maxStrain: number,
  { look, theory, alone }: Style,
): (curve: Plotted) => Series[] {
  if (!(theory && maxStrain > 0)) return () => [];
  const curves = smoothCurves(model, maxStrain);
  const colour = alone ? 'ink' : look.colour;
  return (curve) => [beneath(asOverlay(exactCurve(curves, curve, { ...look, colour })))];
}
