// Where a table's numbers begin, and which column is wanted.
import { quoted } from '../../model/errors.js';
import { range } from '../../model/numerics.js';
import { isNumber, isValue, LineError } from './cells.js';
import type { Row, Rows } from './rows.js';

export interface Layout {
  /** The title, the header and the units, and the rows below them. */
  preamble: Row[];
  body: Row[];
  /** A row as most are. */
  usual: Row;
  /** Rows that may name the columns, the likeliest first. */
  headers: Row[];
}

export interface Columns {
  value: number;
  count?: number;
  /** Why these, where the user named none and there was a choice. */
  reason?: string;
}

const COUNT_NAME = /^(counts?|n|n\(s\)|freq(uency)?|number|occurrences)$/i;
const INDEX_NAME = /^(#|no\.?|nr\.?|id|index|(specimen|sample|fib(er|re)|test|event)([ _]?(id|no\.?|number|#))?)$/i;

export function numericColumns({ cells }: Row): number[] {
  return range(cells.length).filter((i) => isNumber(cells[i]));
}

function isText(text = ''): boolean {
  return text !== '' && !isValue(text);
}

/** Among rows with equally many like them, the later ones. */
function usualRow(rows: Row[]): Row | undefined {
  const kinds = new Map<string, { row: Row; count: number }>();
  for (const row of rows.slice(0, 2000)) {
    const kind = String(numericColumns(row));
    if (kind !== '') kinds.set(kind, { row: kinds.get(kind)?.row ?? row, count: (kinds.get(kind)?.count ?? 0) + 1 });
  }
  const weight = ({ row, count }: { row: Row; count: number }): number => count * numericColumns(row).length;
  return [...kinds.values()].sort((x, y) => weight(y) - weight(x) || y.row.line - x.row.line)[0]?.row;
}

/** A test machine puts "Gauge length;20" above its header, which looks just like "Specimen 1;2.3" below it. */
function afterSettings(rows: Row[], usual: Row): number {
  const stem = ({ cells }: Row): string => cells[0].replace(/[\d\s]/g, '');
  const header = rows.slice(0, 100).findIndex((row) => {
    const named = numericColumns(usual).every((i) => isText(row.cells[i]));
    return row.line > usual.line && named && numericColumns(row).length === 0;
  });
  const below = new Set(rows.slice(header + 1, header + 1000).map(stem));
  const above = rows.slice(0, header + 1);
  const settings = isText(usual.cells[0]) && 2 * header < rows.length && !above.some((row) => below.has(stem(row)));
  return settings ? header + 1 : 0;
}

export function layoutOf({ rows, comments }: Rows): Layout | undefined {
  const usual = usualRow(rows);
  if (!usual) return undefined;
  const numeric = numericColumns(usual);
  const skipped = afterSettings(rows, usual);
  const start = rows.findIndex(({ cells }, i) => {
    // pandas heads unnamed columns with 0, 1, 2; a title may begin with a count, as in "63 glass fibres".
    const numbered = cells.length > 1 && cells.every((cell, column) => cell === (column ? `${column - 1}` : ''));
    const title = cells.length > usual.cells.length && !/[.,]/.test(cells[0]) && cells.filter(isText).length > 1;
    const labelled = isText(cells[0]) && !isText(usual.cells[0]);
    if (i < skipped || numbered || title || (labelled && cells.length !== usual.cells.length)) return false;
    const values = numeric.filter((column) => isValue(cells[column]));
    // In a row of units, a dash stands for none.
    const dashes = values.every((column) => /^[–—-]$/.test(cells[column])) && cells.length > 1 && !cells.some(isNumber);
    return (
      values.length > 0 &&
      !dashes &&
      !(labelled && numeric.length > 0 && cells.length === 2 && rows[i + 1]?.cells.every(isText))
    );
  });
  if (start < 0) return undefined;
  const preamble = rows.slice(0, start);
  const above = [...preamble, ...comments.filter(({ line }) => line < rows[start].line)].slice(-50);
  const fit = ({ cells }: Row): number => Number(cells.length >= usual.cells.length && cells.every(isText));
  const headers = above.sort((x, y) => fit(y) - fit(x) || y.line - x.line);
  return { preamble, body: rows.slice(start), usual, headers };
}

function namesOf({ headers }: Layout, column: number): string[] {
  return headers.slice(0, 3).map(({ cells }) => cells[column] ?? '');
}

function describe(layout: Layout, columns: number[]): string {
  const name = (i: number): string => namesOf(layout, i).find((text) => !/^$|^[([]|^[kMG]?Pa$/.test(text)) ?? '';
  const shown = columns.slice(0, 12).map((i) => `${i + 1}${name(i) && ` (${quoted(name(i))})`}`);
  return shown.join(', ') + (columns.length > shown.length ? ', …' : '');
}

function columnNamed(layout: Layout, name: string, flag: string, separator: string): number {
  const width = layout.body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (/^\d+$/.test(name) && +name >= 1 && +name <= width) return +name - 1;
  const wanted = name.trim().toLowerCase();
  // Where blanks separate, a name of two words shifts the header against the columns.
  const aligned = layout.headers.filter(({ cells }) => separator !== ' ' || cells.length === width || width === 1);
  for (const matches of [(text: string) => text === wanted, (text: string) => text.includes(wanted)]) {
    for (const { cells, line } of /^\d+$/.test(name) ? [] : aligned) {
      const found = range(cells.length).filter((i) => matches(cells[i].toLowerCase()));
      if (width === 1 && matches(cells.join(' ').toLowerCase())) return 0;
      if (found.length === 1 && found[0] < width) return found[0];
      if (found.length > 1)
        throw new LineError(line, `${flag} ${quoted(name)} fits columns ${describe(layout, found)}.`);
    }
  }
  const known = `Give its number, from 1, or its name: ${describe({ ...layout, headers: aligned }, range(width))}.`;
  throw new LineError(layout.usual.line, `${flag} ${quoted(name)} is no column here. ${known}`);
}

function guessColumns(layout: Layout, histogram: boolean): Columns {
  const { body, usual } = layout;
  const numeric = [...new Set(body.slice(0, 2000).flatMap(numericColumns))].sort((i, j) => i - j);
  if (numeric.length === 1) return { value: numeric[0] };
  const named = (pattern: RegExp): number | undefined =>
    numeric.find((i) => namesOf(layout, i).some((name) => pattern.test(name)));
  const numbers = (i: number): number[] => body.map(({ cells }) => Number(cells[i]));
  const [first, second] = numeric;
  // Could be counts: np.savetxt writes 12 as 1.2e+01.
  const paired = histogram && numeric.length === 2 && numbers(second).every(Number.isInteger);
  if (histogram) {
    const [size, count] = [named(/^sizes?$/i), named(COUNT_NAME)];
    const unnamed = paired && namesOf(layout, second).every((name) => name === '');
    if ((paired && count === second) || (unnamed && new Set(numbers(first)).size === body.length)) {
      return { value: first, count: second, reason: 'The two columns are taken as size and count.' };
    }
    // An n before the sizes may just number them.
    if (size !== undefined && count !== undefined && (count > size || named(/^counts?$/i) === count))
      return { value: size, count };
    if (size !== undefined && !(paired && size === first)) return { value: size };
  }
  const counting = numbers(first).filter((n) => !Number.isNaN(n));
  const running = counting.length > 2 && counting[0] <= 1 && counting.every((n, i) => n === counting[0] + i);
  if (numeric.length === 2 && ((running && !paired) || named(INDEX_NAME) === first)) {
    return { value: second, reason: `Column ${first + 1} only numbers the rows, so column ${second + 1} is read.` };
  }
  const advice = `Choose one with --column${histogram ? ', and for a histogram its counts with --counts' : ''}.`;
  throw new LineError(usual.line, `there are numbers in columns ${describe(layout, numeric)}. ${advice}`);
}

export function chooseColumns(
  layout: Layout,
  separator: string,
  { column, counts, histogram = false }: { column?: string; counts?: string; histogram?: boolean },
): Columns {
  const count = counts === undefined ? undefined : columnNamed(layout, counts, '--counts', separator);
  if (column === undefined) {
    return count === undefined ? guessColumns(layout, histogram) : { value: count === 0 ? 1 : 0, count };
  }
  const value = columnNamed(layout, column, '--column', separator);
  const counted = histogram && namesOf(layout, value + 1).some((name) => COUNT_NAME.test(name));
  return count === undefined && counted
    ? { value, count: value + 1, reason: `Column ${value + 2} is taken as the counts.` }
    : { value, count };
}
