// The fitted power law over its bins, and the local slope.
import { NOUNS, PLURALS, SYMBOLS } from '../../analysis/quantities.js';
import { BETA, formatExponent, MEAN_FIELD } from '../../analysis/regime.js';
import { type Drawing, phrasesOf, type Style } from '../../figures/combine.js';
import type { Panel, Series } from '../../figures/figure.js';
import { range } from '../../numerics/numerics.js';
import { rangePhrases } from '../../theory/strain-range.js';
import { PER_DECADE } from './scale.js';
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

/** The power law from one end of its window to the other, through the middle one of its bins. */
function fittedLine({ bins, exponent, min, max, scale }: FitResult): Pick<Series, 'x' | 'y'> {
  const fitted = bins.size.flatMap((size, i) => (bins.fitted[i] === null ? [] : [{ size, density: bins.fitted[i] }]));
  if (fitted.length === 0) return { x: [], y: [] };
  const toSize = (value: number): number => (scale ? 10 ** (value / PER_DECADE[scale]) : value);
  const [from, to] = [toSize(min), max === null ? fitted[fitted.length - 1].size : toSize(max)];
  const { size, density } = fitted[fitted.length >> 1];
  // Enough points for a linear axis too.
  const x = range(41).map((i) => from * (to / from) ** (i / 40));
  return { x, y: x.map((at) => density * (at / size) ** -exponent) };
}

function fitPanels(fit: FitResult, { look, alone }: Style): Panel[] {
  const { bins, localSlope, exponent, error, exactExponent, min, max, of = 'size' } = fit;
  const exact = typeof exactExponent === 'number' ? ` (${exactExponent.toFixed(3)} for N → ∞)` : '';
  const law = `exponent ${formatExponent(exponent, error)} from ${Number(min.toPrecision(4))}`;
  const name = `${law} ${max === null ? 'up' : `to ${Number(max.toPrecision(4))}`}${fit.scale === 'db' ? ' (dB)' : fit.scale ? ' (M)' : ''}${exact}`;
  const series: Series[] = [
    { ...look, style: 'dots', x: bins.size, y: bins.density, error: bins.error },
    { name, colour: alone ? 'ink' : look.colour, style: 'line', background: true, ...fittedLine(fit) },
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
    panels: (style) => fitPanels(fit, style),
  };
}
