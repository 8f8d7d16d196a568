// The sheet of an .xlsx workbook as rows of text, as a CSV of it would have them.
import JSZip from 'jszip';
import readWorkbook, { type Sheet as Worksheet } from 'read-excel-file/universal';
import { InputError, messageOf, printable, quoted } from '../input/errors.js';
import { isNumber } from './cells.js';
import { rowOf, type Sheet } from './rows.js';

/** The library holds all cells at once. A full column of Excel takes about 15 MiB. */
const MAX_WORKBOOK_BYTES = 32 * 2 ** 20;

function textOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(+value) ? '#VALUE!' : value.toISOString();
  // A fourth decimal shows that the point in 1.312 is no mark of thousands.
  if (typeof value === 'number') return String(value).replace(/\.\d{3}$/, '$&0');
  return String(value ?? '').replace(/\s+/g, ' ');
}

function chooseSheet(sheets: Worksheet[], name: string, wanted?: string): Worksheet | undefined {
  const filled = sheets.filter(({ data }) => data.some((row) => row.some((cell) => isNumber(textOf(cell)))));
  if (wanted === undefined && filled.length <= 1) return filled[0];
  const found = sheets.find(({ sheet }) => sheet.toLowerCase() === wanted?.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (found) return found;
  const list = filled.slice(0, 12).map((each) => `${sheets.indexOf(each) + 1} (${quoted(each.sheet)})`);
  const cause = wanted === undefined ? `${name} has` : `${name} has no sheet ${quoted(wanted)}. It has`;
  throw new InputError(`${cause} numbers in sheets ${list.join(', ')}. Choose one with --sheet.`);
}

async function sheetsOf(bytes: Uint8Array): Promise<Worksheet[]> {
  // The workbook's reader skips the checksums, and a damaged byte could then change a number.
  await JSZip.loadAsync(bytes, { checkCRC32: true });
  return readWorkbook(new Uint8Array(bytes).buffer);
}

export async function workbookSheet(bytes: Uint8Array, name: string, wanted?: string): Promise<Sheet> {
  if (bytes.length > MAX_WORKBOOK_BYTES)
    throw new InputError(`${name} is over the limit of 32 MiB for a workbook. Save the sheet as CSV.`);
  const sheets = await sheetsOf(bytes).catch((error) => {
    const cause = printable(messageOf(error)).slice(0, 80);
    throw new InputError(
      `${name} is a zip archive, but no .xlsx workbook that can be read (${cause}). Save the sheet as CSV.`,
    );
  });
  const chosen = chooseSheet(sheets, name, wanted);
  const rows = (chosen?.data ?? []).map((values, i) => {
    const cells = values.map(textOf);
    const isComment = /^#( |$)/.test(cells[0]);
    return rowOf(
      { line: i + 1, text: '', isComment },
      cells.map((cell, column) => (isComment && column === 0 ? cell.slice(1) : cell)),
    );
  });
  return { rows: () => rows, separator: '\t', mayHoldCommas: true, name: chosen && printable(chosen.sheet) };
}
