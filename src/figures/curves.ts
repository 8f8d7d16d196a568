// Curves against strain: exact and measured.
import type { Model } from '../model/model.js';
import type { StrainResult } from '../results/strain.js';
import { type CurveName, type Curves, exactCurves, strainsOf } from '../theory/curves.js';
import type { Look, Panel, Series } from './figure.js';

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

/** Every so many, if there are more than a figure can show. */
export function thinned<T>(values: T[], most = MOST_POINTS): T[] {
  const stride = Math.ceil(values.length / most);
  return values.filter((_, i) => (values.length - 1 - i) % stride === 0);
}

export function curvePanel(curve: Plotted, series: Series[], title: string = CURVES[curve].title): Panel {
  return { title, x: STRAIN_AXIS, y: { label: CURVES[curve].label }, series };
}

export function exactCurve({ curves }: Pick<Curves, 'curves'>, curve: Plotted, look: Look): Series {
  return { ...look, style: 'line', x: thinned(curves.strain), y: thinned(curves[curve]) };
}

export function smoothCurves(model: Model, maxStrain: number): Curves {
  return exactCurves(model, strainsOf(maxStrain, 500), 0);
}

export function measuredCurve({ curves, grid }: StrainResult, curve: Plotted, look: Look): Series {
  // A rate is the average over the step that ends at its strain.
  const shift = curve.endsWith('Rate') ? grid.maxStrain / grid.points / 2 : 0;
  const x = thinned(curves.strain).map((strain) => strain - shift);
  const style = x.length > 60 ? 'specks' : 'dots';
  return { ...look, style, x, y: thinned(curves[curve]), error: thinned(curves[`${curve}Error`]) };
}

/** The share of fibers of each failure index: up to seven indices, evenly spread. */
export function indexPanel({ curves, byIndex }: Curves): Panel {
  const indexed = byIndex.probability.map((y, k) => ({ y, k }));
  const stride = Math.ceil((indexed.length - 1) / 6);
  const series = indexed
    .filter(({ k }) => k % stride === 0)
    .map(({ y, k }, colour): Series => ({
      name: `k = ${k}`,
      colour,
      style: 'line',
      x: thinned(curves.strain),
      y: thinned(y),
    }));
  return { title: 'Fibers by failure index', x: STRAIN_AXIS, y: { label: 'pb_k' }, series };
}
