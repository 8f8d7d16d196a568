// A sweep: the phase diagram, beside the trends and the histograms of its cells.
import type { Regime } from '../../analysis/regime.js';
import { combine, type Drawing, type Style } from '../../figures/combine.js';
import type { Axis, Panel, Series, Shade, Tile } from '../../figures/figure.js';
import { range } from '../../numerics/numerics.js';
import { rangePhrases } from '../../theory/strain-range.js';
import { burstsDrawing } from '../bursts/figure.js';
import { firstOfLastPlane, lastPlanePhrases, sharedPhrases } from './cells.js';
import { formatCriticalA } from './result.js';
import type { SweepResult } from './schema.js';
import { AXES, trendPanels } from './trends.js';

/** Each has a grey of its own in print. */
export const REGIME_LOOKS: Record<Regime, Shade> = {
  undetermined: { name: 'undetermined', colour: 6, strength: 0 },
  none: { name: 'no regime', colour: 6, strength: 0 },
  exponential: { name: 'exponential', colour: 2, strength: 0.14 },
  other: { name: 'another exponent', colour: 5, strength: 0.45 },
  beta: { name: 'β regime', colour: 1, strength: 0.48 },
  crossover: { name: 'between β and 5/2', colour: 3, strength: 0.9 },
  'mean-field': { name: 'mean-field, 5/2', colour: 0, strength: 0.72 },
  'three-halves': { name: 'near 3/2', colour: 4, strength: 1.45 },
};

/** Halfway between neighbours, and as far beyond each end. */
function edgesOf(values: number[], lone: number): number[] {
  if (values.length === 1) return [values[0] - lone, values[0] + lone];
  const padded = [2 * values[0] - values[1], ...values, 2 * values[values.length - 1] - values[values.length - 2]];
  return padded.slice(1).map((value, i) => (value + padded[i]) / 2);
}

/** Of the last plane. */
export function phasePanel(
  sweep: Pick<SweepResult, 'model' | 'axes' | 'cells' | 'boundary' | 'criticalA'>,
  title = 'Phase diagram',
): Panel {
  const { axes, cells, boundary, criticalA } = sweep;
  const [across, up] = [edgesOf(axes.a, 0.05), edgesOf(axes.kmax.map(Math.log), 0.3).map(Math.exp)];
  const tiles = range(cells.a.length)
    .slice(firstOfLastPlane(axes))
    .map((i): Tile => {
      const [x, y, value] = [cells.a[i], cells.kmax[i], cells.exponent[i]];
      const [column, row] = [axes.a.indexOf(x), axes.kmax.indexOf(y)];
      const text = cells.regime[i] === 'exponential' ? 'exp' : (value?.toFixed(2) ?? '?');
      const edges = { left: across[column], right: across[column + 1], bottom: up[row], top: up[row + 1] };
      return { ...REGIME_LOOKS[cells.regime[i]], x, y, value, text, ...edges };
    });
  // Lines keep to the edges of the cells, and marks to a strip below them, so that none crosses a number.
  const [strip, top] = [up[0] / (up[up.length - 1] / up[0]) ** 0.07, up[up.length - 1]];
  const mark = (name: string, a: number | null, style: Series['style']): Series[] =>
    a ? [{ name, style, colour: 'ink', x: [a], y: [Math.sqrt(strip * up[0])] }] : [];
  /** Along the lower edge of each column's first cell from that kmax on, raised by a share of the cell. */
  const stairs = (least: (number | null)[], raised: number): Pick<Series, 'x' | 'y'> => {
    const edges = least.slice(-axes.a.length).map((kmax) => {
      const row = kmax === null ? -1 : axes.kmax.findIndex((each) => each >= kmax);
      return row < 0 ? null : up[row] * (up[row + 1] / up[row]) ** raised;
    });
    return {
      x: edges.flatMap((_, column) => across.slice(column, column + 2)),
      y: edges.flatMap((edge) => [edge, edge]),
    };
  };
  const series: Series[] = [
    { name: 'measured k_c(a)', style: 'line', colour: 'ink', ...stairs(boundary.criticalKmax, 0) },
    ...mark(`measured a_c = ${formatCriticalA(criticalA)}`, criticalA.measured, 'dots'),
  ];
  if (sweep.model.residual) {
    series.push(...mark(`exact a_c = ${criticalA.theory?.toFixed(3)} at kmax = 1`, criticalA.theory, 'rings'), {
      name: 'above this line the exact stress σ(ε) has a peak',
      style: 'dashed',
      colour: 'ink',
      ...stairs(boundary.leastDipKmax, 0.1),
    });
  }
  const x: Axis = { ...AXES.a, domain: [across[0], across[across.length - 1]] };
  return { title, x, y: { ...AXES.kmax, domain: [strip, top], ticks: axes.kmax }, series, tiles };
}

function sweepPanels(sweep: SweepResult, { look, theory, alone, of }: Style): Panel[] {
  const { axes, results, model } = sweep;
  const cells = results.map((result) => ({ ...burstsDrawing(result), name: '', partial: result.partial }));
  const histograms = results.length <= 7 ? combine(cells, { theory, of }).panels : [];
  const plane = lastPlanePhrases(sweep.model, axes);
  const diagram =
    !model.sharing && (axes.a.length > 1 || axes.kmax.length > 1)
      ? [phasePanel(sweep, ['Phase diagram', ...plane].join(', '))]
      : [];
  // Sweeps cannot share a panel.
  const panels = [...diagram, ...trendPanels(sweep, theory && !model.sharing), ...histograms];
  return alone ? panels : panels.map((panel) => ({ ...panel, owner: look }));
}

export function sweepDrawing(sweep: SweepResult): Drawing {
  return {
    phrases: [...sharedPhrases(sweep.model, sweep.axes), ...rangePhrases(sweep)],
    panels: (style) => sweepPanels(sweep, style),
  };
}
