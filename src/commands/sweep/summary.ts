// What `sweep` prints.
import { exactExponent } from '../../analysis/exact-exponent.js';
import type { Quantity } from '../../analysis/quantities.js';
import { formatExponent, type Regime, REGIME_NAMES, REGIMES } from '../../analysis/regime.js';
import { sum } from '../../numerics/numerics.js';
import { withError } from '../../numerics/with-error.js';
import { exponentOf } from '../bursts/observed-summary.js';
import type { BurstsResult } from '../bursts/schema.js';
import { burstsTally } from '../bursts/result.js';
import { judgeStrength } from '../bursts/strength.js';
import { rangeFields } from '../common/strain-range.js';
import { field, runFields, short, table } from '../common/summary.js';
import { firstOfLastPlane, lastPlanePhrases, sharedPhrases, shortName, sweptAxes, variedAxes } from './cells.js';
import { formatCriticalA } from './result.js';
import type { SweepResult } from './schema.js';

const LETTERS: Record<Regime, string> = {
  'mean-field': 'M',
  crossover: 'X',
  beta: 'β',
  'three-halves': 'T',
  other: 'O',
  exponential: 'E',
  undetermined: '?',
  none: '-',
};

/** Of the last plane, with kmax rising upwards. */
function diagram(sweep: SweepResult): string[] {
  const { axes, cells, boundary } = sweep;
  const first = firstOfLastPlane(axes);
  const columns = axes.a.map((a, column) => {
    const texts = axes.kmax.map((_, row) => {
      const i = first + column * axes.kmax.length + row;
      const regime = cells.regime[i];
      return regime === 'exponential' ? 'E' : `${LETTERS[regime]} ${cells.exponent[i]?.toFixed(2) ?? ''}`;
    });
    const at = column - axes.a.length;
    return [`a=${a}`, [...texts.reverse(), '', boundary.criticalKmax.at(at), boundary.leastDipKmax.at(at)]];
  });
  return [
    ...table({ kmax: [...axes.kmax.toReversed(), '', 'k_c', 'dip'], ...Object.fromEntries(columns) }),
    '',
    `${[`N = ${axes.fibers.at(-1)}`, ...lastPlanePhrases(sweep.model, axes)].join(', ')}. dip: the exact least kmax with a dip in σ(ε), with residual stiffness.`,
    ...REGIMES.filter((regime) => cells.regime.includes(regime, first)).map(
      (regime) => `${LETTERS[regime]}: ${REGIME_NAMES[regime]}`,
    ),
  ];
}

/** With more cells, their exact spectra would hold up the summary. */
const MOST_EXACT_CELLS = 30;

type Column = (string | null)[];

function observedColumns(results: BurstsResult[]): Record<string, Column> {
  const column = (of: Quantity): Column =>
    results.map((cell) => {
      const fit = exponentOf(cell, of);
      return fit ? formatExponent(fit.exponent, fit.error) : null;
    });
  return { 'of durations': column('duration'), 'of energies': column('energy') };
}

function quantileColumn(results: BurstsResult[]): Record<string, Column> {
  const column = results.map(({ strengthQuantiles: quantiles }) => {
    const at = quantiles?.probability.indexOf(0.01) ?? 0;
    return quantiles?.stress[at] ? withError(quantiles.stress[at], quantiles.error[at]) : null;
  });
  return { '1% fail under': column };
}

function list({ axes, cells, results, model }: SweepResult): string[] {
  const { fibers, a, kmax, regime } = cells;
  const exponent = cells.exponent.map((value, i) => (value === null ? null : formatExponent(value, cells.error[i])));
  const exact = results.map((cell, i) => {
    if (results.length > MOST_EXACT_CELLS) return null;
    return exactExponent(cell.model, { min: cells.min[i], max: cells.max[i] }, cell)?.toFixed(3) ?? null;
  });
  const strength = cells.strength.map((value, i) => (value === null ? null : withError(value, cells.strengthError[i])));
  const varied = Object.fromEntries(variedAxes(axes).map((name) => [shortName(name), cells[name]]));
  const optional = Object.entries({
    'for N → ∞': exact,
    ...observedColumns(results),
    strength,
    ...quantileColumn(results),
  }).filter(([, column]) => column.some(Boolean));
  const reasons = results
    .filter((_, i) => cells.strengthError[i] === null)
    .flatMap((cell) => judgeStrength(cell.model, burstsTally(cell)).withheld ?? []);
  return [
    ...table({
      ...varied,
      fibers,
      a,
      kmax,
      ...(model.sharing ? { 'apparent exponent': exponent } : { regime, exponent }),
      ...Object.fromEntries(optional),
    }),
    ...[...new Set(reasons)].map((reason) => `A strength or its error is left out where ${reason}.`),
  ];
}

export function sweepSummary(result: SweepResult): string[] {
  const { axes, criticalA, cells } = result;
  const swept = sweptAxes(axes);
  // The phases belong to global sharing.
  const hasPhases = swept.includes('a') && !result.model.sharing;
  const plane = hasPhases && swept.includes('kmax');
  const exact = result.model.residual ? `; exactly ${short(criticalA.theory)} at kmax = 1` : '';
  return [
    field('Model', sharedPhrases(result.model, axes).join(', ')),
    ...runFields(result, sum(cells.samples)),
    ...rangeFields(result),
    ...(hasPhases
      ? [
          field(
            'a_c',
            `${formatCriticalA(criticalA)} at ${[`kmax = ${axes.kmax[0]}`, ...lastPlanePhrases(result.model, axes)].join(', ')}${exact}`,
          ),
        ]
      : []),
    ...(plane ? ['', ...diagram(result)] : []),
    ...(!plane || swept.length > 2 ? ['', ...list(result)] : []),
  ];
}
