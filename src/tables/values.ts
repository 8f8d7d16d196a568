// From the rows of a table to its numbers. Each row ends up as a value, is counted as skipped, or is refused.
import { quoted } from '../input/errors.js';
import { type DecimalMark, isMissing, isNumber, LineError, numberOf, unitOf } from './cells.js';
import type { Columns } from './columns.js';
import type { Reading } from './reading.js';
import type { Row } from './rows.js';
import { hasSurvived } from './specimens.js';

export interface Values {
  values: number[];
  /** For each value, where the table has such a column. */
  counts?: number[];
  censored?: boolean[];
  gauge?: number[];
}

export interface ValueRules {
  /** `logarithms` may be 0 or negative. In a `bundle` every row is a fiber, so none may be left out. */
  use: 'sizes' | 'logarithms' | 'strengths' | 'bundle';
  mark: DecimalMark;
  skipMissing?: boolean;
  censoredHeader: string | null;
}

function refuse(text: string, line: number, cause: string): never {
  throw new LineError(line, `${text === '' ? 'an empty cell' : quoted(text)} ${cause}.`);
}

export class ValueCollector {
  readonly found: Values;
  readonly skipped: Reading['skipped'] = { heading: 0, comments: 0, emptyRows: 0, zeros: 0, missing: 0 };
  readonly lines: Reading['lines'] = [0, 0];
  /** Since the latest value. They are gaps only if another value follows: a column may end before its neighbours do. */
  readonly pending = { emptyRows: 0, emptyCells: 0, line: 0 };
  /** The first cell of each column that is read, whose unit all others must have. */
  private readonly firstCells: { text: string; unit?: string }[] = [];

  constructor(
    private readonly columns: Columns,
    private readonly rules: ValueRules,
  ) {
    const listFor = (column?: number): never[] | undefined => (column === undefined ? undefined : []);
    this.found = {
      values: [],
      counts: listFor(columns.count),
      censored: listFor(columns.censored),
      gauge: listFor(columns.gauge),
    };
  }

  add({ cells, line, text, isComment }: Row): void {
    const { pending, columns } = this;
    if (isComment) return void this.skipped.comments++;
    // A blank line only spaces the rows out. A row of empty cells may be a fiber that was left out.
    if (cells.length === 0 && (this.rules.use !== 'bundle' || /^\s+$|^$/.test(text))) return void pending.emptyRows++;
    if (!cells[columns.value] && text !== '""' && !(columns.count !== undefined && cells[columns.count])) {
      if (pending.emptyCells++ === 0) pending.line = line;
      return;
    }
    if (pending.emptyCells > 0)
      this.skipMissing(
        pending.line,
        columns.value === 0 ? 'a cell is empty' : `column ${columns.value + 1} is empty`,
        pending.emptyCells,
      );
    this.skipped.emptyRows += pending.emptyRows;
    pending.emptyRows = pending.emptyCells = 0;
    this.lines[0] ||= line;
    this.lines[1] = line;
    for (const column of [columns.value, columns.count, columns.gauge]) {
      if (column === undefined || !isMissing(cells[column])) continue;
      return this.skipMissing(
        line,
        cells[column] ? `${quoted(cells[column])} is not a number` : `column ${column + 1} is empty`,
        1,
      );
    }
    this.addValue(cells, line);
  }

  private skipMissing(line: number, cause: string, count: number): void {
    if (this.rules.use === 'bundle') throw new LineError(line, `${cause}, and a bundle can leave no fiber out.`);
    if (!this.rules.skipMissing)
      throw new LineError(line, `${cause}. To leave missing values out, give --skip-missing.`);
    this.skipped.missing += count;
  }

  private numberIn(cells: string[], column: number, line: number): number {
    const [text, { mark }] = [cells[column], this.rules];
    const x = numberOf(text, mark);
    if (Number.isNaN(x))
      refuse(text, line, isNumber(text) ? `is not a number with a decimal ${mark}` : 'is not a number');
    if (!Number.isFinite(x)) refuse(text, line, 'is too large');
    const first = (this.firstCells[column] ??= { text, unit: unitOf(text) });
    if (unitOf(text) !== first.unit) refuse(text, line, `is not in the unit of the first value, ${quoted(first.text)}`);
    return x;
  }

  private addValue(cells: string[], line: number): void {
    const { columns, found, rules } = this;
    const value = this.numberIn(cells, columns.value, line);
    const count = columns.count === undefined ? 1 : this.numberIn(cells, columns.count, line);
    if (!(Number.isSafeInteger(count) && count >= 0))
      refuse(cells[columns.count ?? 0], line, 'is no count, which is a whole number from 0');
    if (count === 0) return;
    if (value < 0 && rules.use !== 'logarithms') refuse(cells[columns.value], line, 'is not a positive number');
    if (value === 0 && (rules.use === 'sizes' || rules.use === 'strengths')) return void (this.skipped.zeros += count);
    found.values.push(value);
    found.counts?.push(count);
    if (columns.censored !== undefined)
      found.censored?.push(hasSurvived(cells[columns.censored] ?? '', rules.censoredHeader, line));
    if (columns.gauge === undefined) return;
    const gauge = this.numberIn(cells, columns.gauge, line);
    found.gauge?.push(gauge > 0 ? gauge : refuse(cells[columns.gauge], line, 'is no gauge length, which is above 0'));
  }
}
