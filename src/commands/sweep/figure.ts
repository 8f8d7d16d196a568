// A sweep: the phase diagram, beside the trends and the histograms of its cells.
import type { Regime } from '../../analysis/regime.js';
import { combine, type Drawing, type Style } from '../../figures/combine.js';
import type { Axis, Colour, Panel, Series, Tile } from '../../figures/figure.js';
import { range } from '../../numerics/numerics.js';
import { rangePhrases } from '../../theory/strain-range.js';
import { burstsDrawing } from '../bursts/figure.js';
import { firstOfLastPlane, lastPlanePhrases, sharedPhrases } from './cells.js';
import { formatCriticalA } from './result.js';
import type { SweepResult } from './schema.js';
import { AXES, trendPanels } from './trends.js';

const REGIME_LOOKS: Record<Regime, { name: string; colour: Colour }> = {
  'mean-field': { name: 'mean-field, 5/2', colour: 0 },
  beta: { name: 'β regime', colour: 1 },
  crossover: { name: 'between β and 5/2', colour: 3 },
  'three-halves': { name: 'near 3/2', colour: 4 },
  other: { name: 'another exponent', colour: 5 },
  exponential: { name: 'exponential', colour: 2 },
  undetermined: { name: 'undetermined', colour: 6 },
  none: { name: 'no regime', colour: 6 },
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
  const [bottom, top] = [up[0], up[up.length - 1]];
  const upright = (name: string, a: number | null, style: Series['style'], colour: Colour): Series[] =>
    a ? [{ name, style, colour, x: [a, a], y: [bottom, top] }] : [];
  // Along the lower edge of each column's first β cell.
  const critical = boundary.criticalKmax.slice(-axes.a.length).flatMap((kmax, column) => {
    const edge = kmax === null ? null : up[axes.kmax.indexOf(kmax)];
    return [0, 1].map((side) => ({ x: across[column + side], y: edge }));
  });
  // The line starts at a_c: below it there is always a dip.
  const dips = boundary.leastDipKmax.slice(-axes.a.length).map((kmax, i, all) => (all[i + 1] === 1 ? null : kmax));
  const series: Series[] = [
    {
      name: 'measured k_c(a)',
      style: 'line',
      colour: 'ink',
      x: critical.map(({ x }) => x),
      y: critical.map(({ y }) => y),
    },
    ...upright(`measured a_c = ${formatCriticalA(criticalA)}`, criticalA.measured, 'line', 0),
    ...(sweep.model.residual
      ? upright(`exact a_c = ${criticalA.theory?.toFixed(3)} at kmax = 1`, criticalA.theory, 'dashed', 0)
      : []),
  ];
  if (sweep.model.residual)
    series.push({ name: 'least kmax with a dip', style: 'dashed', colour: 'ink', x: axes.a, y: dips });
  const x: Axis = { ...AXES.a, domain: [across[0], across[across.length - 1]] };
  return { title, x, y: { ...AXES.kmax, domain: [bottom, top], ticks: axes.kmax }, series, tiles };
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
  const title = ({ title }: Panel): string => (alone ? title : `${title} (${Number(look.colour) + 1})`);
  const key: Series[] = alone ? [] : [{ ...look, colour: 'ink', style: 'specks', x: [NaN], y: [null] }];
  const panels = [...diagram, ...trendPanels(sweep, theory && !model.sharing), ...histograms];
  return panels.map((panel) => ({ ...panel, title: title(panel), series: [...panel.series, ...key] }));
}

export function sweepDrawing(sweep: SweepResult): Drawing {
  return {
    phrases: [...sharedPhrases(sweep.model, sweep.axes), ...rangePhrases(sweep)],
    panels: (style) => sweepPanels(sweep, style),
  };
}
