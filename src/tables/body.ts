// Goes through the rows of a table, and gives the cells to read from each. A row that breaks the table's form is refused.
import { quoted } from '../input/errors.js';
import { isNumber, isUnit, LineError } from './cells.js';
import type { Columns } from './columns.js';
import { type Layout, numericColumns, stemOf } from './layout.js';
import type { Row, Sheet } from './rows.js';

const SUMMARY =
  /^((mean|average|avg|median|s\.?d|st\.?d|stdev|min(imum)?|max(imum)?|sum|total|count|range|co?v|mittelwert|moyenne)\b|standard[ _]?(dev|err|abw)|coefficient of|varian[cz]|Ø|x̄)/i;

function refuseAsSummary({ cells, line }: Row, column: number): never {
  const label = cells.slice(0, column).find((text) => text !== '');
  const cause = `${label ? quoted(label) : 'the row without a number'} looks like a summary, not a value.`;
  throw new LineError(line, `${cause} Remove the line or put # before it.`);
}

/** Every row from the table's first on, comments and empty ones too. A unit in the next cell joins its value. */
export function* rowsOfBody(sheet: Sheet, { sample, usual }: Layout, { value }: Columns): Generator<Row, void> {
  const width = sample.map(({ cells }) => cells.length).sort((x, y) => x - y)[sample.length >> 1];
  const [first, second] = sample.map(({ cells }) => cells[0]);
  // A first column of measurements may just be shorter than the others.
  const mayBeShorter = isNumber(first) && Number(second) !== Number(first) + 1;
  // In any language, a summary shows by following rows that are all numbered.
  const labels = { numbered: 0, unnumbered: 0, areMixed: false, firstUnnumbered: usual };
  for (const row of sheet.rows()) {
    if (row.line < sample[0].line) continue;
    const { cells, line } = row;
    if (!row.isComment && cells.length > 0) {
      // With blanks or commas between cells, a missing or a split cell shifts the rest.
      const isSplit =
        sheet.separator === ',' &&
        cells.length > width &&
        cells.slice(Math.max(width, usual.cells.length)).some(isNumber);
      if ((isSplit || (sheet.separator === ' ' && cells.length !== width)) && (width > 1 || isNumber(cells[0]))) {
        throw new LineError(line, `it has ${cells.length} cells, where the other rows have ${width}.`);
      }
      if (value > 0 && cells[value]) {
        const label = cells.find((text) => text !== '') as string;
        if (SUMMARY.test(label) && !(/\d/.test(label) && stemOf(label) === stemOf(first))) refuseAsSummary(row, value);
        if (/\d/.test(cells[0])) [labels.numbered, labels.areMixed] = [labels.numbered + 1, labels.unnumbered > 0];
        else if (labels.unnumbered++ === 0) labels.firstUnnumbered = row;
      }
      if (isUnit(cells[value + 1]) && cells[value]) {
        yield { ...row, cells: cells.with(value, `${cells[value]} ${cells[value + 1].replace(/[()[\]]/g, '')}`) };
        continue;
      }
    }
    yield row;
  }
  const { numbered, unnumbered, areMixed, firstUnnumbered } = labels;
  const follows = unnumbered > 0 && !areMixed && numbered >= Math.max(2, unnumbered);
  if (follows && !(mayBeShorter && firstUnnumbered.cells[0] === '')) refuseAsSummary(firstUnnumbered, value);
}

/** The values of a table that is one row, or with `mayBeGrid` a square of numbers, each as a row of its own. */
export function valuesAcross({ sample, heading }: Layout, mayBeGrid: boolean): Row[] | undefined {
  const [{ cells }] = sample;
  const isGrid =
    mayBeGrid &&
    sample.length > 1 &&
    heading.every((row) => row.cells.length !== sample.length) &&
    sample.every((row) => row.cells.length === sample.length && isNumber(row.cells[0]));
  if (!isGrid && (sample.length > 1 || cells.filter((text) => /\d/.test(text)).length < 2)) return undefined;
  const hasLabel = !/^\d|^(nan|inf)/i.test(cells[0]) && /\p{L}|^$/u.test(cells[0]);
  const start = hasLabel ? numericColumns(sample[0])[0] : 0;
  return sample.flatMap((row) => row.cells.slice(start).map((text) => ({ line: row.line, text, cells: [text] })));
}
