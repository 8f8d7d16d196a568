// What a single cell of a table holds, and the numbers of a column.
import { parseNumber, quoted } from '../input/errors.js';

export type DecimalMark = 'point' | 'comma';

export interface Cell {
  text: string;
  line: number;
}

/** A fault of one line. The reader adds the file's name. */
export class LineError extends Error {
  constructor(line: number, cause: string) {
    super(`line ${line}: ${cause}`);
  }
}

export const UNIT = String.raw`(?:[kMG]?Pa|[kM]?psi|ksi|[µμmck]?N(?:/(?:mm[2²]|mm\^2|d?tex))?|k?gf|lbf|g/den|[afpnµμumk]?J|[nµμu]?m|mm|%|dB)`;
const NUMBER = new RegExp(String.raw`^([+\-−]?[.,]?\d[\d.,'’\u00a0\u202f ]*?(?:[eEdD][+\-−]?\d+)?)\s*(${UNIT})?$`);
const DATE = /^\d{1,4}([./-])\d\d?\1\d{2,4}(T.*)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\u00a0\u202f ])\d{3}(\1\d{3})*$/;
export const SPREADSHEET_ERROR = /^#(N\/A|NV|DIV\/0!|[A-Z]+[!?]|#+(?=$|[,;\t]))/;
const MISSING = /^([+-]?nan|n\/?a|n\.a\.|null|none|missing|[?–—-])$/i;

/** Nearly all numbers are written so, and take a quicker way. */
const PLAIN = /^\d+(\.\d*)?(e[+-]?\d+)?$/;

export function isMissing(text = ''): boolean {
  return !PLAIN.test(text) && (text === '' || MISSING.test(text) || SPREADSHEET_ERROR.test(text));
}

export function isNumber(text = ''): boolean {
  return NUMBER.test(text) && !(text.length >= 6 && DATE.test(text));
}

/** A number or what was meant for one, which must never be skipped as a header. */
export function isValue(text = ''): boolean {
  const mistyped = /^[<>~≈]?[+-]?[.,]?\d[^\s:]*$|^\S[.,]\d+$|^[+-]?[iI]nf(inity)?$/.test(text) && !DATE.test(text);
  return isNumber(text) || mistyped || MISSING.test(text) || SPREADSHEET_ERROR.test(text);
}

const ONLY_UNIT = new RegExp(String.raw`^[([]?${UNIT}[)\]]?$`);

export function isUnit(text = ''): boolean {
  return ONLY_UNIT.test(text);
}

export function unitOf(text: string): string | undefined {
  return PLAIN.test(text) ? undefined : NUMBER.exec(text)?.[2];
}

function digitsOf(text: string): string {
  return (NUMBER.exec(text)?.[1] ?? '').replaceAll('−', '-').replace(/d/i, 'e');
}

/** The decimal mark that a number proves. 1,234 and 1.234 prove nothing. */
function markOf(text: string): DecimalMark | undefined {
  const digits = digitsOf(text);
  const [point, comma] = [digits.lastIndexOf('.'), digits.lastIndexOf(',')];
  if (point === comma || GROUPED.test(digits)) return undefined;
  return comma > point ? 'comma' : 'point';
}

/** `likely` is what the rest of the file suggests. */
export function decimalMarkOf(cells: Iterable<Cell>, likely: DecimalMark | undefined): DecimalMark {
  // The first cell of each kind.
  let point, comma, both, proof: Cell | undefined;
  for (const cell of cells) {
    const [hasPoint, hasComma] = [cell.text.includes('.'), cell.text.includes(',')];
    if (hasPoint && !point && isNumber(cell.text)) point = cell;
    if (hasComma) comma ??= cell;
    if (hasPoint && hasComma) both ??= cell;
    if (!proof && (hasPoint || hasComma) && markOf(cell.text)) proof = cell;
  }
  if (!comma && likely !== 'comma') return 'point';
  const advice = 'Say which is meant with --decimal comma or --decimal point.';
  if (point && comma && !both) {
    const [first, second] = point.line <= comma.line ? [point, comma] : [comma, point];
    const other = `${quoted(first.text)} on line ${first.line}`;
    throw new LineError(second.line, `${quoted(second.text)} and ${other} have different marks. ${advice}`);
  }
  const doubtful = comma ? likely !== 'comma' && comma : point;
  if (proof || !doubtful) return (proof && markOf((both ?? proof).text)) ?? 'comma';
  throw new LineError(
    doubtful.line,
    `the mark in "${doubtful.text}" may stand for decimals or for thousands. ${advice}`,
  );
}

export function likelyMark(texts: string[]): DecimalMark | undefined {
  return texts.map(markOf).find((mark) => mark);
}

/** NaN for what is no number with this decimal mark. */
export function numberOf(text: string, mark: DecimalMark): number {
  if (mark === 'point' && PLAIN.test(text)) return Number(text);
  const [whole, ...fraction] = digitsOf(text).split(mark === 'comma' ? ',' : '.');
  if (!/^[+-]?\d*(e[+-]?\d+)?$/i.test(whole) && !GROUPED.test(whole)) return NaN;
  return parseNumber([whole.replace(/[^\de+-]/gi, ''), ...fraction].join('.'));
}
