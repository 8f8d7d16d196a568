// The range of strain that the page shows.
import { curvePanel, exactCurve, PLOTTED, strainAxis } from '../../figures/curves.js';
import type { Axis, Figure } from '../../figures/figure.js';
import { resolveGrid } from '../../commands/common/grid.js';
import { InputError } from '../../input/errors.js';
import type { Model } from '../../model/model.js';
import { MAX_STRAIN } from '../../theory/curves.js';
import type { StrainGrid } from '../../theory/grid.js';
import { resolvedCurves } from '../../theory/resolved.js';

/** The default grid of `theory` and `strain`. Where they refuse, the page shows as much as a double can hold. */
function gridToShow(model: Model): StrainGrid {
  try {
    return resolveGrid(model, {});
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return resolveGrid(model, { maxStrain: MAX_STRAIN, strainScale: 'log' });
  }
}

export function strainsToShow(model: Model): { grid: StrainGrid; axis: Axis } {
  const grid = gridToShow(model);
  return { grid, axis: { ...strainAxis(model, grid), domain: [grid.minStrain ?? 0, grid.maxStrain] } };
}

export function curvesFigure(model: Model): Figure {
  const { grid, axis } = strainsToShow(model);
  const exact = resolvedCurves(model, grid.maxStrain);
  const panels = PLOTTED.map((curve, colour) => {
    const series = exactCurve(exact, curve, { name: '', colour });
    return { ...curvePanel(curve, [series]), x: axis };
  });
  // Else the hardening of a long plateau would flatten all before it.
  const { stress, damage } = exact.curves;
  const knee = stress.reduce((most, value, i) => (damage[i] < 0.6 ? Math.max(most, value) : most), 0);
  const hardens =
    model.residual &&
    stress[stress.length - 1] > 3 * knee &&
    stress.every((value) => value <= stress[stress.length - 1]);
  if (hardens && knee > 0) panels[0].y = { ...panels[0].y, domain: [0, 3 * knee] };
  return { panels };
}
