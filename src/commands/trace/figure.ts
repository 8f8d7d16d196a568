// One bundle: its path under stress control, its bursts and its fibers.
import { QUANTITIES } from '../../analysis/quantities.js';
import { type Drawing, phrasesOf, type Style } from '../../figures/combine.js';
import { curvePanel, overlayOf, STRAIN_AXIS, strainAxis, thinned } from '../../figures/curves.js';
import type { Axis, Look, Panel, Series } from '../../figures/figure.js';
import { knownSlopes, panelOf, perFiberSeries } from '../../figures/histogram.js';
import { loadingPath, outline } from '../../figures/outline.js';
import { argmax, range } from '../../numerics/numerics.js';
import { localizationIndex } from '../../theory/curves.js';
import { LINEAR_REACH, sensibleMinStrain } from '../../theory/features.js';
import { histogramOfTrace } from './histograms.js';
import { crackMap, loadMap } from './maps.js';
import type { TraceResult } from './schema.js';

const MOST_BURSTS = 3000;

/** Of very many bursts: the largest, the extremes at each strain, and an even sample of the rest. */
function shownBursts({ size, strain }: TraceResult['bursts'], values: number[]): number[] {
  const all = range(size.length);
  const least = Float64Array.from(size).sort()[size.length - MOST_BURSTS / 2] ?? 0;
  const sample = new Set([...thinned(all, MOST_BURSTS), ...outline(strain, values)]);
  return all.filter((i) => size[i] > least || sample.has(i));
}

/** Of very many fibers: an even sample, the weakest, the strongest and the one that has failed most. */
export function fiberSeries({ fibers: { threshold, failureIndex } }: Pick<TraceResult, 'fibers'>, look: Look): Series {
  const extremes = [threshold.map((d) => -d), threshold, failureIndex].map((values) => argmax(values));
  const shown = [...new Set([...thinned(range(threshold.length)), ...extremes])];
  return { ...look, style: 'specks', x: shown.map((i) => threshold[i]), y: shown.map((i) => failureIndex[i]) };
}

/** Eq. 8, which holds for quenched disorder. At the strain ε, its d_min is the ε a^kmax that has just had every failure. */
export function localizationSeries({ model, atStrain }: Pick<TraceResult, 'model' | 'atStrain'>, look: Look): Series[] {
  if (model.disorder !== 'quenched' || model.kmax === 1) return [];
  const spent = atStrain * model.a ** model.kmax;
  const x = range(101).map((i) => spent * (atStrain / spent) ** (i / 100));
  return [{ ...look, style: 'line', background: true, x, y: x.map((d) => localizationIndex(model, d, spent)) }];
}

export function fiberPanel(series: Series[], title = 'Failure index of each fiber'): Panel {
  return { title, x: { label: 'threshold d' }, y: { label: 'failure index k', whole: true }, series };
}

function snapshotPanel(result: TraceResult, { look, alone }: Style): Panel {
  const { strain, fibers } = result.midway ?? { strain: result.atStrain, fibers: result.fibers };
  const where = `at the strain ε = ${Number(strain.toPrecision(3))}`;
  const some = fibers.threshold.length < result.model.fibers ? `, the first ${fibers.threshold.length} fibers` : '';
  const series = [
    fiberSeries({ fibers }, { ...look, name: `${look.name}${some}, ${where}` }),
    ...localizationSeries(
      { model: result.model, atStrain: strain },
      { name: alone ? 'Eq. 8' : '', colour: look.colour },
    ),
  ];
  return fiberPanel(series);
}

/** The axis of a path that ends at `maxStrain`, and a strain early in its rise. */
function spanOf({ model, fibers, run }: TraceResult, maxStrain: number): { x: Axis; minStrain: number } {
  if (!run.given) return { x: strainAxis(model, { maxStrain }), minStrain: sensibleMinStrain(model, maxStrain) };
  // The model's distribution says nothing of thresholds that were given.
  const median = Float64Array.from(fibers.threshold).sort()[fibers.threshold.length >> 1];
  return { x: { ...STRAIN_AXIS, log: maxStrain > LINEAR_REACH * median }, minStrain: median / 20 };
}

function tracePanels(result: TraceResult, style: Style): Panel[] {
  const { look } = style;
  const { bursts, collapse } = result;
  const end = collapse ? [collapse] : [];
  const corners = {
    x: [...bursts.strain.flatMap((strain, i) => [strain, bursts.strainAfter[i]]), ...end.map(({ strain }) => strain)],
    y: [...bursts.stress.flatMap((stress) => [stress, stress]), ...end.map(({ stress }) => stress)],
  };
  const { x, minStrain } = spanOf(result, corners.x.at(-1) ?? 1);
  const loaded = loadingPath(corners, minStrain);
  const origin = x.log ? [] : [0];
  const path: Series = { ...look, style: 'line', x: [...origin, ...loaded.x], y: [...origin, ...loaded.y] };
  const record = (title: string, label: string, values: number[]): Panel => {
    const shown = shownBursts(bursts, values);
    const points = { x: shown.map((i) => bursts.strain[i]), y: shown.map((i) => values[i]) };
    return { title, x, y: { label, log: true }, series: [{ ...look, style: 'specks', ...points }] };
  };
  const { model, fibers, atStress = 0 } = result;
  if (fibers.load) {
    const curve = { ...curvePanel('stress', [path]), x: { ...x, label: 'mean strain ε' } };
    const cracks = crackMap(model, fibers.failureIndex, `Cracks at the stress σ = ${Number(atStress.toPrecision(4))}`);
    // Maps cannot share a panel.
    const maps = [cracks, loadMap(model, fibers.load, atStress)].map((map) =>
      style.alone ? map : { ...map, owner: look },
    );
    return [...maps, curve, { ...record('Bursts as they come', 'burst size S', bursts.size), x: curve.x }];
  }
  const exact = result.run.given ? [] : overlayOf(result.model, path.x.at(-1) ?? 0, style)('stress');
  return [
    { ...curvePanel('stress', [path, ...exact]), x },
    record('Bursts as they come', 'burst size S', bursts.size),
    record('Energy of each burst', 'energy released', bursts.energy),
    snapshotPanel(result, style),
  ];
}

function histogramPanels(result: TraceResult, { look }: Style): Panel[] {
  const fibers = result.model.fibers * (result.samples ?? 1);
  return QUANTITIES.flatMap((of) => {
    const histogram = histogramOfTrace(result, of);
    return histogram
      ? [{ ...panelOf(of, [perFiberSeries(histogram, fibers, look)]), slopes: knownSlopes(of, result.model) }]
      : [];
  });
}

export function traceDrawing(result: TraceResult): Drawing {
  return {
    phrases: phrasesOf(result.model, result.run.given ? ['dist'] : []),
    caption: Number(result.samples) > 1 ? `${result.samples} bundles` : 'one bundle',
    panels: (style) => (Number(result.samples) > 1 || style.of ? histogramPanels : tracePanels)(result, style),
  };
}
