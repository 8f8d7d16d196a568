// Where the specimens lie on a Weibull plot.
import type { Specimens } from '../../model/weibull.js';
import { range, sum } from '../../numerics/numerics.js';
import type { StrengthFit } from '../common/specimens.js';
import type { WeibullResult } from './schema.js';

type Points = WeibullResult['points'];

/** With more, each specimen is plotted at the strength that it would have at the fit's length. */
const MOST_LENGTHS = 7;
/** Points closer than this in ln(-ln(1 - P)) would hide each other. */
const LEAST_STEP = 0.01;

/**
 * Herd and Johnson's positions. Of n specimens that all fail, the i-th has P = i / (n + 1). A survivor takes no step,
 * and only leaves fewer at risk.
 */
function addPoints(
  { strength, count, censored }: Specimens,
  members: number[],
  gauge: number | null,
  into: Points,
): void {
  members.sort((i, j) => strength[i] - strength[j] || Number(censored?.[i] ?? 0) - Number(censored?.[j] ?? 0));
  let atRisk = sum(members.map((i) => count?.[i] ?? 1));
  let [hazard, shown] = [0, 0];
  for (const i of members) {
    const n = count?.[i] ?? 1;
    if (!censored?.[i]) hazard -= Math.log1p(-n / (atRisk + 1));
    atRisk -= n;
    if (!(Math.log(hazard / shown) > LEAST_STEP)) continue;
    shown = hazard;
    into.strength.push(strength[i]);
    into.probability.push(-Math.expm1(-hazard));
    into.gauge.push(gauge);
  }
}

export function plottingPositions(specimens: Specimens, { shape, length }: StrengthFit): Points {
  const points: Points = { strength: [], probability: [], gauge: [] };
  const { strength, gauge } = specimens;
  const all = range(strength.length);
  const lengths = [...new Set(Array.from(gauge ?? []))].sort((x, y) => x - y);
  if (!gauge) addPoints(specimens, all, null, points);
  else if (lengths.length <= MOST_LENGTHS) {
    for (const own of lengths) addPoints(specimens, all.filter((i) => gauge[i] === own), own, points); // prettier-ignore
  } else {
    const atLength = all.map((i) => strength[i] * (gauge[i] / Number(length)) ** (1 / shape.value));
    addPoints({ ...specimens, strength: atLength }, all, length, points);
  }
  return points;
}
