// From a text file to rows of cells: find its lines (lines.ts), judge what separates their cells (separator.ts), and
// split each line there. The cells stay text: cells.ts reads the numbers in them.
import Papa from 'papaparse';
import { UNIT } from './cells.js';
import { textPieces } from './decode.js';
import { firstOf, type Line, linesOf } from './lines.js';
import { separatorOf, type SplitHints } from './separator.js';

export interface Row extends Line {
  /** An empty row has none. */
  cells: string[];
}

/** A text file, or a sheet of a workbook. */
export interface Sheet {
  /** Each call goes through them anew. */
  rows(): Iterable<Row>;
  /** ' ' stands for any run of blanks. */
  separator: string;
  mayHoldCommas: boolean;
  name?: string;
}

/** The form of a table is judged on so many rows. Every later one must keep to it. */
export const SAMPLE_ROWS = 2000;

/** A run of blanks, unless a unit follows: 3.2 GPa is one cell. */
const BLANKS = new RegExp(String.raw`[ \t]+(?![ \t]|${UNIT}(?:[ \t]|$))`);
/** Excel's way to name the separator, in the first line: sep=; */
const DECLARED_SEPARATOR = /^"?sep=(.)"?$/;
/** [1.5, 2.5] or array([1.5, 2.5]) */
const PYTHON_LIST = /^\s*(?:array\()?\[([^[\]]*)\]\)?\s*$/;

export function textSheet(bytes: Uint8Array, name: string, hints: SplitHints): Sheet {
  const pieces = textPieces(bytes, name);
  const [start = ''] = pieces();
  // A printed list or array is one row, however it is wrapped.
  const items = /^\s*(array\()?\[/.test(start) ? PYTHON_LIST.exec([...pieces()].join(''))?.[1] : undefined;
  const lines = (): Iterable<Line> => linesOf(items ? [items.replace(/[\s,]+/g, ';').replace(/^;/, '')] : pieces());
  const sample = firstOf(lines(), SAMPLE_ROWS, ({ isComment }) => !isComment).filter(({ text }) => text.trim() !== '');
  const declared = DECLARED_SEPARATOR.exec(sample[0]?.text ?? '')?.[1];
  const separator = declared ?? separatorOf(sample, hints);
  function* rows(): Generator<Row, void> {
    for (const line of lines())
      yield rowOf(line, separator === ' ' ? splitAtBlanks(line.text) : splitAt(separator, line.text));
  }
  return { rows, separator, mayHoldCommas: bytes.includes(0x2c) };
}

/** The cells are trimmed, and empty ones at the end are dropped. But "" is how pandas writes a lone missing value. */
export function rowOf({ line, text, isComment }: Line, parts: string[]): Row {
  const cells = parts.map((part) => part.trim());
  while (cells.at(-1) === '' && text !== '""') cells.pop();
  return { line, text, isComment, cells };
}

function splitAtBlanks(text: string): string[] {
  if (!text.includes('"')) return text.trim().split(BLANKS);
  const quotedOrBareWords = text.match(/"[^"]*"(?!\S)|\S+/g) ?? [];
  return quotedOrBareWords.map((word) => word.replace(/^"(.*)"$/, '$1'));
}

function splitAt(separator: string, text: string): string[] {
  if (!text.includes('"')) return text.split(separator);
  // Papa Parse takes a cell as quoted only if no blank comes before the quotation mark.
  return Papa.parse<string[]>(text.replace(/(^|[,;|]) +"/g, '$1"'), { delimiter: separator }).data[0];
}
