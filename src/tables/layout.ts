// Finds the table: where its rows begin, and what its columns are called. All above it is the heading.
// A row that might be a faulty part of the table counts as part of it, so that it is refused and not skipped.
import { range } from '../numerics/numerics.js';
import { isNumber, isUnit, isValue, LineError } from './cells.js';
import { firstOf } from './lines.js';
import { type Row, SAMPLE_ROWS, type Sheet } from './rows.js';

export interface Layout {
  heading: Row[];
  /** The first rows of the table. */
  sample: Row[];
  /** A row as most are. */
  usual: Row;
  /** Rows that may name the columns, the likeliest first. */
  headers: Row[];
}

export function numericColumns({ cells }: Row): number[] {
  return range(cells.length).filter((i) => isNumber(cells[i]));
}

const isText = (text = ''): boolean => text !== '' && !isValue(text);

/** What the labels of specimens share, such as the F of F1 and F2. */
export const stemOf = (label: string): string => label.replace(/[\d\s]/g, '');

/** The kind of row that holds the most numbers in all. Of equal kinds, the later. */
function usualRow(rows: Row[]): Row | undefined {
  const kinds = new Map<string, { row: Row; numbers: number }>();
  for (const row of rows) {
    const columns = numericColumns(row);
    const { row: first, numbers } = kinds.get(String(columns)) ?? { row, numbers: 0 };
    if (columns.length > 0) kinds.set(String(columns), { row: first, numbers: numbers + columns.length });
  }
  return [...kinds.values()].sort((x, y) => y.numbers - x.numbers || y.row.line - x.row.line)[0]?.row;
}

/**
 * A test machine begins with settings such as "Gauge length;20", which look just like "Specimen 1;2.3". They are
 * certainly settings if their labels do not recur, and a header or an empty line parts them from the longer rest.
 */
function rowsOfSettings(rows: Row[], usual: Row): number {
  if (!isText(usual.cells[0])) return 0;
  const stems = rows.map(({ cells }) => stemOf(cells[0]));
  const isApart = (end: number): boolean =>
    2 * end <= rows.length + 1 && !stems.slice(0, end).some((stem) => stems.includes(stem, end));
  const isHeader = (row: Row): boolean =>
    numericColumns(usual).every((i) => isText(row.cells[i])) && numericColumns(row).length === 0;
  const header = rows.slice(0, 100).findIndex((row) => row.line > usual.line && isHeader(row));
  if (header >= 0 && isApart(header + 1)) return header + 1;
  // Without a header, the labels below must all be of one kind, and those above must read like the names of settings.
  const end = stems.findLastIndex((stem) => stem !== stems.at(-1)) + 1;
  const above = rows.slice(rows.indexOf(usual), end);
  if (above.length === 0 || !isApart(end) || !above.some(({ cells }) => /\p{L}{3}.*[ (:[]|^\p{L}{5,}$/u.test(cells[0])))
    return 0;
  if (
    rows.some(
      (row) =>
        row.line < usual.line && row.line >= usual.line - 2 && isHeader(row) && row.cells.length >= usual.cells.length,
    )
  )
    return 0;
  if (rows[end].line > rows[end - 1].line + 1) return end;
  throw new LineError(
    above[0].line,
    'this may be a setting or a value. Put a header above the values, or # before the settings.',
  );
}

/** pandas heads unnamed columns with 0, 1, 2, after an empty cell if it writes its index. */
function isNumbering([{ cells }, next]: Row[]): boolean {
  const names = cells[0] === '' ? cells.slice(1) : cells;
  return cells.length > 1 && names.every((cell, i) => cell === `${i}`) && (cells[0] === '' || next?.cells[0] !== '1');
}

/** A lone value with a word or two, such as "ca. 2524.0" or "2524.0 (slipped)", of about the size of the next one. */
function isAnnotatedValue({ cells }: Row, next: Row): boolean {
  const words = cells.join(' ').split(' ');
  const isRough = /^(ca|approx|about|circa)\b/i.test(words[0]) || /^[([]/.test(words[1]);
  const ratioOf = (word: string): number =>
    parseFloat(word.replace(',', '.')) / parseFloat(next.cells[0].replace(',', '.'));
  const isLikeNext = (word: string): boolean =>
    isNumber(word) && (isRough || /[.,]/.test(word)) && Math.abs(Math.log10(ratioOf(word))) < 1;
  return next.cells.length === 1 && words.length <= 4 && !words.some(isUnit) && words.some(isLikeNext);
}

/** One of its words, such as "failed" or "F1", recurs in that column of the table. */
function sharesLabel({ cells }: Row, below: Row[], usual: Row): boolean {
  const kind = (label = ''): string => label.replace(/\d+/g, '0');
  return cells.some(
    (cell, i) => isText(cell) && isText(usual.cells[i]) && below.some((row) => kind(row.cells[i]) === kind(cell)),
  );
}

/** Whether row i, which lies above the first usual one, is already part of the table. */
function isData(rows: Row[], i: number, usual: Row): boolean {
  const { cells } = rows[i];
  const isHeader = (row: Row): boolean => row.cells.length >= usual.cells.length && row.cells.every(isText);
  if (rows[i + 1] === usual && isAnnotatedValue(rows[i], usual)) return true;
  // A title may begin with a count, as in "63 glass fibres".
  if (cells.length > usual.cells.length && !/[.,]/.test(cells[0]) && cells.filter(isText).length > 1) return false;
  if (i === 0 && isNumbering(rows)) return false;
  if (isText(cells[0]) && !isText(usual.cells[0])) {
    const isSetting = rows.slice(i + 1, i + 100).some((row) => row.line < usual.line && isHeader(row));
    if (isSetting || cells.length !== usual.cells.length) return false;
  }
  if (i > 0 && isHeader(rows[i - 1]) && sharesLabel(rows[i], rows.slice(i + 1), usual)) return true;
  const values = numericColumns(usual).filter((column) => isValue(cells[column]) || rows[i].text === '""');
  const isBelowHeader = i > 0 && isHeader(rows[i - 1]);
  // In a row of units, a dash stands for none.
  const isUnits =
    values.every((column) => /^[–—-]$/.test(cells[column])) &&
    (cells.length > 1 || isBelowHeader) &&
    !cells.some(isNumber);
  if (values.length > 0) return !isUnits;
  // A label like the others, whose value is missing.
  const pattern = (label: string): string => label.replace(/\p{L}/gu, 'a').replace(/\d+/g, '0');
  return (
    isText(usual.cells[0]) && pattern(cells[0]) === pattern(usual.cells[0]) && isBelowHeader && !cells.some(isUnit)
  );
}

export function layoutOf(sheet: Sheet): Layout | undefined {
  const isFilled = ({ cells, isComment }: Row): boolean => cells.length > 0 && !isComment;
  const first = firstOf(sheet.rows(), SAMPLE_ROWS, isFilled);
  const rows = first.filter(isFilled);
  const usual = usualRow(rows);
  if (!usual) return undefined;
  const settings = rowsOfSettings(rows, usual);
  const start = rows.findIndex((_, i) => i >= settings && isData(rows, i, usual));
  if (start < 0) return undefined;
  // R's write.table has no name for the column of its quoted row names.
  const hasRowNames = (row: Row): boolean =>
    row === rows[start - 1] &&
    row.cells.length === usual.cells.length - 1 &&
    /^"/.test(row.text) &&
    /^"/.test(usual.text);
  // NumPy writes its header as a comment.
  const above = first
    .filter(({ line }) => line < rows[start].line)
    .slice(-50)
    .map((row) => (hasRowNames(row) ? { ...row, cells: ['index', ...row.cells] } : row));
  const fit = ({ cells }: Row): number => Number(cells.length >= usual.cells.length && cells.every(isText));
  const spanning = above.filter(
    (row) =>
      row.cells.length > Number(numericColumns(usual).at(-1)) &&
      (row.line > (rows[settings - 1]?.line ?? 0) || fit(row)),
  );
  const headers = spanning.sort((x, y) => fit(y) - fit(x) || y.line - x.line);
  return { heading: rows.slice(0, start), sample: rows.slice(start), usual, headers };
}
