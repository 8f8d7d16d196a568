// The one reader of users' tables. Its rule: find the table, take columns only where the choice is certain, and
// otherwise ask. What it has read and skipped, it tells.
//
//   bytes ──▶ rows of cells ──▶ where the table is ──▶ which columns ──▶ its rows, checked ──▶ numbers
//             rows.ts           layout.ts              columns.ts        body.ts               values.ts
//             workbook.ts
import { InputError } from '../input/errors.js';
import { defined, readOptions } from '../input/options.js';
import { sum } from '../numerics/numerics.js';
import { rowsOfBody, valuesAcross } from './body.js';
import { type Cell, decimalMarkOf, likelyMark, LineError } from './cells.js';
import { chooseColumns } from './columns.js';
import { layoutOf } from './layout.js';
import { describeColumns, nameOf } from './names.js';
import {
  MAX_TABLE_BYTES,
  SPECIMEN_OPTIONS,
  type SpecimenOptions,
  TABLE_OPTIONS,
  type TableOptions,
} from './options.js';
import type { Reading } from './reading.js';
import { type Row, type Sheet, textSheet } from './rows.js';
import { specimenCautions } from './specimens.js';
import { ValueCollector, type ValueRules, type Values } from './values.js';

export interface Table extends Values {
  reading: Reading;
}

export type TableRequest = TableOptions & SpecimenOptions & Partial<Pick<ValueRules, 'use'>>;

const OPTIONS = { ...TABLE_OPTIONS, ...SPECIMEN_OPTIONS };

function* cellsIn(rows: Iterable<Row>, columns: (number | undefined)[]): Generator<Cell, void> {
  for (const { cells, line, isComment } of rows) {
    for (const column of columns)
      if (column !== undefined && !isComment && cells[column]) yield { text: cells[column], line };
  }
}

function tableOf(sheet: Sheet, file: string, request: TableRequest): Table | undefined {
  const { decimal, skipMissing, ...wanted } = readOptions(OPTIONS, request);
  const { use = 'strengths' } = request;
  const layout = layoutOf(sheet);
  if (!layout) return undefined;
  const namesColumns = [wanted.column, wanted.counts, wanted.censored, wanted.gauge].some(Boolean);
  const across = namesColumns ? undefined : valuesAcross(layout, use === 'bundle');
  const areSizes = use === 'sizes' || use === 'logarithms';
  const columns = across ? { value: 0, ignored: [] } : chooseColumns(layout, sheet.separator, { ...wanted, areSizes });
  const rows = (): Iterable<Row> => across ?? rowsOfBody(sheet, layout, columns);
  const lastHeading = layout.heading.at(-1);
  if (use === 'bundle' && lastHeading?.cells.length === 1 && /^[–—-]$/.test(lastHeading.cells[0])) {
    throw new LineError(lastHeading.line, 'the dash may be a unit or a missing threshold. Remove it, or fill it in.');
  }

  const texts = layout.sample.slice(0, 200).flatMap(({ cells }) => cells.slice(0, 200));
  const hasSemicolonsAndCommas =
    sheet.separator === ';' && layout.sample.some(({ cells }) => cells[columns.value]?.includes(','));
  const likely =
    likelyMark(texts) ??
    (hasSemicolonsAndCommas || (across && sheet.separator === ';' && texts.join('').includes(','))
      ? 'comma'
      : undefined);
  const mark =
    decimal ?? (sheet.mayHoldCommas ? decimalMarkOf(cellsIn(rows(), [columns.value, columns.gauge]), likely) : 'point');
  const censoredHeader = columns.censored === undefined ? null : nameOf(layout, columns.censored);
  const collector = new ValueCollector(columns, { use, mark, skipMissing, censoredHeader });
  for (const row of rows()) collector.add(row);
  const { found, skipped, lines, pending } = collector;
  if (found.values.length === 0 && skipped.zeros > 0) throw new InputError(`${file} holds only zeros.`);
  if (found.values.length === 0) return undefined;

  const described = (column?: number): string | undefined =>
    column === undefined ? undefined : describeColumns(layout, [column]);
  const mayBeThousands =
    sheet.separator === ';' &&
    layout.sample.every(({ cells }) => /^([1-9]\d{0,2}(\.\d{3})?)?$/.test(cells[columns.value] ?? '')) &&
    layout.sample.some(({ cells }) => cells[columns.value]?.includes('.'));
  const notes = [
    ...(mayBeThousands && !decimal
      ? ['Points are read as decimal marks. If they mark thousands, give --decimal comma.']
      : []),
    ...(mark === 'comma' && !decimal ? ['Commas are read as decimal marks.'] : []),
    ...(pending.emptyCells > 0 ? [`The column is empty from line ${pending.line} on.`] : []),
    ...(use === 'strengths' && !across ? specimenCautions(layout, columns) : []),
  ];
  const reading: Reading = {
    file,
    ...defined({ sheet: sheet.name }),
    values: found.counts ? sum(found.counts) : found.values.length,
    from: across ? (layout.sample.length > 1 ? 'row by row' : 'one row') : `column ${described(columns.value)}`,
    lines,
    weights: described(columns.count) ?? null,
    ...defined({ censored: described(columns.censored), gauge: described(columns.gauge) }),
    ignored: describeColumns(layout, columns.ignored) || null,
    skipped: { ...skipped, heading: layout.heading.length },
    notes,
  };
  return { ...found, reading };
}

async function sheetOf(bytes: Uint8Array, name: string, request: TableRequest): Promise<Sheet> {
  const { sheet, column, counts, censored, gauge, decimal } = readOptions(OPTIONS, request);
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04')
    return (await import('./workbook.js')).workbookSheet(bytes, name, sheet);
  if (sheet) throw new InputError(`--sheet chooses a sheet of a workbook, but ${name} is text.`);
  const severalColumns = Boolean(counts || censored || gauge) || Number(column) > 1;
  return textSheet(bytes, name, {
    decimal,
    column,
    severalColumns,
    histogram: request.use === 'sizes' || request.use === 'logarithms',
  });
}

/** `name` is how messages call the file. */
export async function readTable(bytes: Uint8Array, name: string, request: TableRequest = {}): Promise<Table> {
  if (bytes.length > MAX_TABLE_BYTES) throw new InputError(`${name} is over the limit of 256 MiB for a table.`);
  try {
    const table = tableOf(await sheetOf(bytes, name, request), name, request);
    if (!table) throw new InputError(`${name} holds no numbers.`);
    return table;
  } catch (error) {
    throw error instanceof LineError ? new InputError(`${name}, ${error.message}`) : error;
  }
}
