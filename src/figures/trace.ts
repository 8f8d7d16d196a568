// One bundle: its path under stress control, its bursts and its fibers.
import { range } from '../model/numerics.js';
import type { TraceResult } from '../results/result.js';
import { localizationIndex } from '../theory/curves.js';
import { curvePanel, STRAIN_AXIS, thinned } from './curves.js';
import type { Look, Panel, Series } from './figure.js';

const MOST_BURSTS = 3000;

/** Of very many bursts: the largest, and an even sample of the rest. */
function shownBursts({ size }: TraceResult['bursts']): number[] {
  const all = range(size.length);
  const least = Float64Array.from(size).sort()[size.length - MOST_BURSTS / 2] ?? 0;
  const sample = new Set(thinned(all, MOST_BURSTS));
  return all.filter((i) => size[i] > least || sample.has(i));
}

export function fiberSeries({ fibers }: TraceResult, look: Look): Series {
  return { ...look, style: 'specks', x: thinned(fibers.threshold), y: thinned(fibers.failureIndex) };
}

/** Eq. 8, which holds for quenched disorder at the strain d_min / a^kmax. */
export function localizationSeries({ model, fibers, atStrain }: TraceResult, look: Look): Series[] {
  const weakest = fibers.threshold.reduce((x, y) => Math.min(x, y));
  const holds = model.disorder === 'quenched' && Math.abs((atStrain * model.a ** model.kmax) / weakest - 1) < 1e-9;
  const x = range(101).map((i) => weakest * (atStrain / weakest) ** (i / 100));
  const y = x.map((threshold) => localizationIndex(model, threshold, weakest));
  return holds ? [{ ...look, style: 'line', background: true, x, y }] : [];
}

export function fiberPanel(series: Series[], title = 'Failure index of each fiber'): Panel {
  return { title, x: { label: 'threshold d' }, y: { label: 'failure index k' }, series };
}

export function tracePanels(result: TraceResult, look: Look): Panel[] {
  const { bursts, collapse } = result;
  const shown = shownBursts(bursts);
  const end = collapse ? [collapse] : [];
  const path: Series = {
    ...look,
    style: 'line',
    x: [0, ...shown.flatMap((i) => [bursts.strain[i], bursts.strainAfter[i]]), ...end.map(({ strain }) => strain)],
    y: [0, ...shown.flatMap((i) => [bursts.stress[i], bursts.stress[i]]), ...end.map(({ stress }) => stress)],
  };
  const record = (title: string, label: string, values: number[]): Panel => ({
    title,
    x: STRAIN_AXIS,
    y: { label, log: true },
    series: [{ ...look, style: 'specks', x: shown.map((i) => bursts.strain[i]), y: shown.map((i) => values[i]) }],
  });
  const law = localizationSeries(result, { name: 'Eq. 8', colour: look.colour });
  return [
    curvePanel('stress', [path]),
    record('Bursts as they come', 'burst size S', bursts.size),
    record('Energy of each burst', 'energy released', bursts.energy),
    fiberPanel([fiberSeries(result, look), ...law]),
  ];
}
