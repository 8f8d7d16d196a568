// Which columns of a table to read. One is taken unasked only where the choice is certain. Otherwise the user is asked.
import { range } from '../numerics/numerics.js';
import { LineError } from './cells.js';
import { type Layout, numericColumns } from './layout.js';
import { columnNamed, describeColumns, namesOf } from './names.js';

export interface Columns {
  value: number;
  count?: number;
  censored?: number;
  gauge?: number;
  /** The others that hold numbers. */
  ignored: number[];
}

export interface ColumnRequest extends Partial<Record<'column' | 'censored' | 'gauge', string>> {
  counts?: string | false;
  /** The values are sizes of events, which often come as a histogram. */
  areSizes: boolean;
}

const COUNT_NAME = /^(counts?|n\(s\)|occurrences)$/i;
/** These may also be a frequency in hertz, or the number of a row. */
const WEAK_COUNT_NAME = /^(n|freq(uency)?|number)$/i;
const WEIGHT_NAME = /^(prob(ability)?|p\(s\)|pdf|density|weights?|fraction|share)$/i;
const INDEX_NAME = /^(#|no\.?|nr\.?|id|index|(specimen|sample|fib(er|re)|test|event)([ _]?(id|no\.?|number|#))?)$/i;

const isNamed = (layout: Layout, column: number, pattern: RegExp): boolean =>
  namesOf(layout, column).some((name) => pattern.test(name));
const numbersIn = ({ sample }: Layout, column: number): number[] =>
  sample.map(({ cells }) => Number(cells[column] || NaN));
const isDistinct = ({ sample }: Layout, column: number): boolean =>
  new Set(sample.map(({ cells }) => cells[column])).size === sample.length;

function numbersTheRows(layout: Layout, column: number): boolean {
  const numbers = numbersIn(layout, column).filter((n) => !Number.isNaN(n));
  return numbers.length > 2 && numbers[0] <= 1 && numbers.every((n, i) => n === numbers[0] + i);
}

/** Larger sizes are rarer: of rows that lie half the table apart, the later has the lesser count far too often for chance. */
function falls(layout: Layout, value: number, count: number): boolean {
  const [sizes, counts] = [numbersIn(layout, value), numbersIn(layout, count)];
  const bySize = range(sizes.length).sort((i, j) => sizes[i] - sizes[j]).map((i) => counts[i]); // prettier-ignore
  const half = Math.ceil(bySize.length / 2);
  const signs = bySize.slice(half).map((later, i) => Math.sign(bySize[i] - later));
  const [down, up] = [1, -1].map((sign) => signs.filter((each) => each === sign).length);
  return down - up > 3 * Math.sqrt(down + up) || (down > 0 && up === 0 && bySize[0] > bySize[1]);
}

function ask(layout: Layout, question: string): never {
  throw new LineError(layout.usual.line, question);
}

/** The value column among those that hold numbers, and its counts if the two are an unnamed histogram. */
function certainValue(layout: Layout, numeric: number[], request: ColumnRequest): Pick<Columns, 'value' | 'count'> {
  const [first, second] = numeric;
  const sizes = numeric.find((i) => isNamed(layout, i, /^sizes?$/i));
  if (numeric.length === 1) return { value: first };
  if (request.areSizes && sizes !== undefined) return { value: sizes };
  if (numeric.length === 2) {
    // np.savetxt writes the count 12 as 1.2e+01.
    const mayCount = request.counts === undefined && numbersIn(layout, second).every(Number.isInteger);
    const isUnnamed = namesOf(layout, second).every((name) => name === '');
    if (isNamed(layout, first, INDEX_NAME)) return { value: second };
    if (request.counts === undefined && isNamed(layout, first, COUNT_NAME)) return { value: second };
    if (mayCount && (isNamed(layout, second, COUNT_NAME) || isNamed(layout, second, WEAK_COUNT_NAME)))
      return { value: first };
    if (mayCount && request.areSizes && isUnnamed && isDistinct(layout, first) && falls(layout, first, second))
      return { value: first, count: second };
    if (numbersTheRows(layout, first) && !(mayCount && request.areSizes) && !isNamed(layout, second, WEIGHT_NAME))
      return { value: second };
  }
  const advice = `Choose one with --column${request.areSizes ? ', and for a histogram its counts with --counts' : ''}.`;
  return ask(layout, `there are numbers in columns ${describeColumns(layout, numeric)}. ${advice}`);
}

/** A column of counts must be named as one, and stand beside values that each occur once, as in a histogram. */
function certainCounts(layout: Layout, value: number, others: number[], request: ColumnRequest): number | undefined {
  const isOnce = isDistinct(layout, value);
  const values = layout.sample.map(({ cells }) => parseFloat(cells[value]?.replace(',', '.')));
  const isHistogram = isOnce && (others.length === 1 || values.every((x, i) => !(x < values[i - 1])));
  const remedy = (column: number): string => `Say which with --counts ${column + 1} or --no-counts.`;
  for (const column of others) {
    const [isSure, named] = [isNamed(layout, column, COUNT_NAME), `column ${describeColumns(layout, [column])}`];
    const mayCount =
      isSure || (isNamed(layout, column, WEAK_COUNT_NAME) && column > value && !numbersTheRows(layout, column));
    if (mayCount && (isHistogram || (isSure && others.length === 1 && isNamed(layout, value, /^sizes?$/i))))
      return column;
    // Acoustic emission files have a column of "counts" that belongs to each single hit.
    if (isSure && (!request.areSizes || column === value + 1))
      ask(layout, `${named} may or may not say how often each value occurs. ${remedy(column)}`);
    if (isHistogram && isNamed(layout, column, WEIGHT_NAME) && (request.areSizes || others.length === 1)) {
      ask(
        layout,
        `${named} looks like weights, but a fit needs whole counts to know its error. Give counts, or --no-counts to ignore it.`,
      );
    }
  }
  const isPair = request.areSizes && request.column === undefined && others.length === 1 && others[0] > value;
  if (isPair && isOnce && numbersIn(layout, others[0]).every(Number.isInteger)) {
    ask(
      layout,
      `column ${describeColumns(layout, others)} may or may not say how often each size occurs. ${remedy(others[0])}`,
    );
  }
  return undefined;
}

export function chooseColumns(layout: Layout, separator: string, request: ColumnRequest): Columns {
  const [column, counts, censored, gauge] = (['column', 'counts', 'censored', 'gauge'] as const).map((flag) => {
    const name = request[flag];
    return name ? columnNamed(layout, name, `--${flag}`, separator) : undefined;
  });
  const given = [column, counts, censored, gauge].filter((each) => each !== undefined);
  if (new Set(given).size < given.length) ask(layout, 'one column is given for two things.');
  // In a list of single values, a longer row is a fault of that row, and no further column.
  const rows = layout.sample.filter(({ cells }) => layout.usual.cells.length > 1 || cells.length === 1);
  const numeric = [...new Set(rows.flatMap(numericColumns))].filter((i) => !given.includes(i)).sort((i, j) => i - j);
  if (column === undefined && numeric.length === 0) ask(layout, 'no column is left for the values.');
  const { value, count: unnamed } = column === undefined ? certainValue(layout, numeric, request) : { value: column };
  const others = numeric.filter((i) => i !== value);
  const count = request.counts === undefined ? (unnamed ?? certainCounts(layout, value, others, request)) : counts;
  return { value, count, censored, gauge, ignored: others.filter((i) => i !== count) };
}
