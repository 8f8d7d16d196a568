// The range of strain that the page shows.
import { STRAIN_AXIS } from '../../figures/curves.js';
import type { Axis } from '../../figures/figure.js';
import { thresholdsOf } from '../../model/distributions.js';
import { type Model, periodOf } from '../../model/model.js';
import { range } from '../../model/numerics.js';
import { MAX_STRAIN, sensibleMaxStrain, strainsOf } from '../../theory/curves.js';

/** On a long plateau the axis is logarithmic, or the first rise could not be seen. */
export function strainsToShow(model: Model, points: number): { strains: number[]; axis: Axis } {
  const { scale, logThreshold } = thresholdsOf(model.dist);
  const logMedian = Math.log(scale) + logThreshold(Math.LN2);
  const reach = Math.log(scale) + logThreshold(10) + model.kmax * periodOf(model);
  const last = reach < Math.log(MAX_STRAIN) - 10 ? sensibleMaxStrain(model) : MAX_STRAIN;
  if (Math.log(last) - logMedian < Math.log(60)) {
    return { strains: strainsOf(last, points), axis: { ...STRAIN_AXIS, domain: [0, last] } };
  }
  const first = logMedian - 3;
  const strains = range(points).map((i) => Math.exp(first + ((Math.log(last) - first) * i) / (points - 1)));
  return { strains, axis: { ...STRAIN_AXIS, log: true, domain: [strains[0], last] } };
}
