// The exact curves and the exact spectrum.
import { type Drawing, phrasesOf, type Style } from '../../figures/combine.js';
import { curvePanel, exactCurve, indexPanel, PLOTTED, smoothCurves, strainAxis } from '../../figures/curves.js';
import type { Look, Panel } from '../../figures/figure.js';
import {
  EXACT,
  exactDurationSeries,
  exactSizes,
  histogramPanel,
  knownSlopes,
  panelOf,
} from '../../figures/histogram.js';
import { weibullPanel, weibullPoints } from '../../figures/weibull-plot.js';
import { rangePhrases } from '../../theory/strain-range.js';
import type { TheoryResult } from './schema.js';

function strengthPanels({ model, strengthDistribution: law }: TheoryResult, look: Look): Panel[] {
  if (!law) return [];
  const name = `${look.name.replace(EXACT, 'exact')}, for N = ${model.fibers}`;
  return [weibullPanel([{ ...look, name, style: 'line', ...weibullPoints(law.stress, law.probability) }])];
}

/** The curves are computed anew, since the result's own strains may step over a peak. */
function theoryPanels(result: TheoryResult, { look, alone }: Style): Panel[] {
  const model = { ...result.model, kmax: result.model.kmax === 'inf' ? Infinity : result.model.kmax };
  const grid = result.grid ?? { maxStrain: result.curves.strain.at(-1) ?? 1 };
  const x = strainAxis(model, grid);
  const exact = smoothCurves(model, grid.maxStrain);
  // With no end to the failures, the damage stays 0.
  const curves = PLOTTED.map((curve) => (curve === 'damage' && model.kmax === Infinity ? 'meanFailures' : curve));
  const lastIndex = result.byIndex.probability.length - 1;
  return [
    ...curves.map((curve) => ({ ...curvePanel(curve, [exactCurve(exact, curve, look)]), x })),
    { ...histogramPanel([exactSizes(result.bursts, look)]), slopes: knownSlopes('size', result.model, result) },
    ...(result.durations ? [panelOf('duration', [exactDurationSeries(result.durations, look)])] : []),
    ...strengthPanels(result, look),
    ...(alone ? [{ ...indexPanel(model, exact.curves.strain, lastIndex), x }] : []),
  ];
}

export function theoryDrawing(result: TheoryResult): Drawing {
  return {
    phrases: [...phrasesOf(result.model, ['fibers']), ...rangePhrases(result)],
    caption: EXACT,
    panels: (style) => theoryPanels(result, style),
  };
}
