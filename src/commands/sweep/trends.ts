// How the exponent and the strength change along an axis of a sweep, and how a finite N scales.
import { thinned } from '../../figures/curves.js';
import type { Axis, Panel, Series } from '../../figures/figure.js';
import { EXACT } from '../../figures/histogram.js';
import { peaksOf } from '../../theory/landmarks.js';
import { measuredSizes } from '../bursts/figure.js';
import { type AxisName, axisPhrase, MAIN_AXES, type MainAxis, shortName, sweptAxes, variedAxes } from './cells.js';
import type { SweepResult } from './schema.js';

export const AXES: Record<MainAxis, Axis> = {
  a: { label: 'damage parameter a' },
  kmax: { label: 'kmax', log: true },
  fibers: { label: 'fibers N', log: true },
};

const MOST_SERIES = 7;

/** The cells that differ only along one axis. */
interface Group {
  name: string;
  colour: number;
  members: number[];
}

function axisOf({ axes }: SweepResult, name: AxisName): Axis {
  const values = axes[name];
  return (
    AXES[name as MainAxis] ?? {
      label: name === 'sharing.gamma' ? 'exponent γ of the load sharing' : shortName(name),
      log: values[0] > 0 && values[values.length - 1] > 30 * values[0],
    }
  );
}

/** One for each setting of the other axes. */
function groupsAlong({ axes, cells, model }: SweepResult, axis: AxisName): Group[] {
  const swept = sweptAxes(axes).filter((name) => name !== axis);
  const named = swept.length > 0 ? swept : MAIN_AXES.filter((name) => name !== axis);
  const groups = new Map<string, number[]>();
  cells.a.forEach((_, i) => {
    const name = named.map((other) => axisPhrase(model, other, cells[other][i])).join(', ');
    groups.set(name, [...(groups.get(name) ?? []), i]);
  });
  return thinned([...groups], MOST_SERIES).map(([name, members], colour) => ({ name, colour, members }));
}

function seriesOf({ name, colour, members }: Group, x: number[], y: Series['y'], error: Series['y']): Series {
  const pick = <T>(column: T[]): T[] => members.map((i) => column[i]);
  return { name, colour, style: 'linked', x: pick(x), y: pick(y), error: pick(error) };
}

function exactStrength({ results }: SweepResult, cell: number): number | null {
  const { model } = results[cell];
  return model.residual ? null : (peaksOf(model).strength?.stress ?? null);
}

function panelsAlong(sweep: SweepResult, axis: AxisName, withTheory: boolean): Panel[] {
  const { cells } = sweep;
  const [groups, x] = [groupsAlong(sweep, axis), axisOf(sweep, axis)];
  const exponents = cells.exponent.map((value, i) => (cells.regime[i] === 'exponential' ? null : value));
  const exponent = groups.map((group) => seriesOf(group, cells[axis], exponents, cells.error));
  const strength = groups.map((group) => seriesOf(group, cells[axis], cells.strength, cells.strengthError));
  if (withTheory) {
    const limits = groups.map(({ name, colour, members }, i): Series => {
      return {
        name,
        colour,
        style: 'dashed',
        key: EXACT,
        x: strength[i].x,
        y: members.map((cell) => exactStrength(sweep, cell)),
      };
    });
    strength.push(...limits);
  }
  return [
    {
      title: sweep.model.sharing ? 'Apparent exponent of the sizes' : 'Exponent of the power laws',
      x,
      y: { label: 'exponent' },
      series: exponent,
    },
    { title: 'Strength', x, y: { label: 'mean strength' }, series: strength },
  ];
}

/** Below a smooth maximum of σ(ε), the mean strength exceeds its limit by a multiple of N^(-2/3): a straight line. */
function strengthScalingPanel(sweep: SweepResult, withTheory: boolean): Panel {
  const { cells } = sweep;
  const x = cells.fibers.map((fibers) => fibers ** (-2 / 3));
  const groups = groupsAlong(sweep, 'fibers');
  const series = groups.map((group) => seriesOf(group, x, cells.strength, cells.strengthError));
  if (withTheory) {
    const limits = groups.map(({ name, colour, members }): Series => {
      return { name, colour, style: 'rings', key: EXACT, x: [0], y: [exactStrength(sweep, members[0])] };
    });
    series.push(...limits);
  }
  const end = Math.max(...x);
  const across: Axis = { label: 'N^(−2/3)', domain: [-0.04 * end, 1.04 * end] };
  return { title: 'Strength towards N → ∞', x: across, y: { label: 'mean strength' }, series };
}

/** There n(S) / N = S^(-5/2) f(S / N^(2/3)), so these axes put every N on one curve. */
function collapsePanel({ results }: SweepResult): Panel {
  const series = thinned(results, MOST_SERIES).map((cell, colour): Series => {
    const { fibers } = cell.model;
    const { x, y, error = [], ...look } = measuredSizes(cell, { name: `N = ${fibers}`, colour });
    const scaled = (values: Series['y']): Series['y'] => values.map((value) => value && value * fibers ** (5 / 3));
    return { ...look, x: x.map((size) => size / fibers ** (2 / 3)), y: scaled(y), error: scaled(error) };
  });
  const [x, y] = ['S / N^(2/3)', 'N^(2/3) n(S), a bundle'].map((label) => ({ label, log: true }));
  return { title: 'Burst sizes, scaled by N', of: 'size', x, y, series };
}

export function trendPanels(sweep: SweepResult, withTheory: boolean): Panel[] {
  const swept = sweptAxes(sweep.axes);
  const axis = [...variedAxes(sweep.axes), 'fibers' as const, 'a' as const, 'kmax' as const].find((name) =>
    swept.includes(name),
  );
  // The scaling with N^(2/3) belongs to global sharing.
  const scales = axis === 'fibers' && !sweep.model.sharing;
  const panels = [
    ...(axis ? panelsAlong(sweep, axis, withTheory) : []),
    ...(scales ? [strengthScalingPanel(sweep, withTheory)] : []),
    ...(scales && swept.length === 1 ? [collapsePanel(sweep)] : []),
  ];
  return panels.filter(({ series }) => series.some(({ y }) => y.some((value) => value !== null)));
}
