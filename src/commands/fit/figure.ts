// The fitted power law over its bins, and the local slope.
import { NOUNS, PLURALS, SYMBOLS } from '../../analysis/quantities.js';
import { BETA, formatExponent, MEAN_FIELD } from '../../analysis/regime.js';
import { type Drawing, phrasesOf } from '../../figures/combine.js';
import type { Look, Panel, Series } from '../../figures/figure.js';
import { rangePhrases } from '../../theory/strain-range.js';
import type { FitResult } from './schema.js';

/** The exponents that the model's bursts are known for. */
function guidesOf({ model, of }: FitResult, x: number[]): Series[] {
  // They say nothing about a user's own data, or about a lattice.
  if (!model || model.sharing) return [];
  const ends = x.length > 0 ? [Math.min(...x) / 10, Math.max(...x) * 10] : [];
  const guide = (name: string, value: number, style: Series['style']): Series => {
    return { name, style, colour: 'ink', background: 'x', x: ends, y: ends.map(() => value) };
  };
  if (of === 'duration') return [guide('4', 4, 'line')];
  return [guide('5/2', MEAN_FIELD, 'line'), guide(`β = ${BETA}`, BETA, 'dashed')];
}

function fitPanels(fit: FitResult, look: Look): Panel[] {
  const { bins, localSlope, exponent, error, exactExponent, min, max, of = 'size' } = fit;
  const exact = typeof exactExponent === 'number' ? ` (${exactExponent.toFixed(3)} for N → ∞)` : '';
  const law = `exponent ${formatExponent(exponent, error)} from ${Number(min.toPrecision(4))}`;
  const name = `${law} ${max === null ? 'up' : `to ${Number(max.toPrecision(4))}`}${fit.scale === 'db' ? ' (dB)' : fit.scale ? ' (M)' : ''}${exact}`;
  const series: Series[] = [
    { ...look, style: 'dots', x: bins.size, y: bins.density, error: bins.error },
    { name, colour: look.colour, style: 'line', background: true, x: bins.size, y: bins.fitted },
  ];
  const slopes: Series = { ...look, style: 'linked', x: localSlope.size, y: localSlope.slope, error: localSlope.error };
  const x = { label: fit.scale ? 'amplitude S = 10^(M)' : `${NOUNS[of]} ${SYMBOLS[of]}`, log: true };
  const subject = fit.of ? ` of the ${PLURALS[of]}` : '';
  const slope: Panel = {
    title: `Local slope${subject}`,
    of,
    x,
    y: { label: `−d ln n / d ln ${SYMBOLS[of]}` },
    series: [...guidesOf(fit, slopes.x), slopes],
  };
  return [
    { title: `Power-law fit${subject}`, of, x, y: { label: `values per unit of ${NOUNS[of]}`, log: true }, series },
    ...(slopes.x.length > 0 ? [slope] : []),
  ];
}

export function fitDrawing(fit: FitResult): Drawing {
  return {
    phrases: [...phrasesOf(fit.model), ...rangePhrases(fit)],
    source: fit.source,
    panels: ({ look }) => fitPanels(fit, look),
  };
}
