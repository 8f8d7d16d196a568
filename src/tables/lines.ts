// From text to lines, one at a time, so that a long table is never held whole. Remarks are dropped.
import { LineError, SPREADSHEET_ERROR } from './cells.js';

export interface Line {
  /** Its number in the file, from 1. */
  line: number;
  text: string;
  isComment?: boolean;
}

const COMMENT_MARK = /^\s*(#+|%|\/\/|!)/;
/** A # after a number, as in "1.25 # slipped". */
const REMARK_MARK = /(?<=\d) *#(?!\d)/;
// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x19]/;
const MOST_BREAKS_IN_A_CELL = 20;

/** A cell begins with a quotation mark that this text does not close. The mark in 5" begins no cell. */
function endsInsideQuotes(text: string): boolean {
  return text.includes('"') && /(^|[,;\t|])"[^"]*$/.test(text.replace(/"[^"]*"/g, ''));
}

function withoutRemark(text: string): string {
  const remark = text.includes('#') && !text.includes('"') && REMARK_MARK.exec(text);
  return remark && !SPREADSHEET_ERROR.test(text.slice(remark.index).trim()) ? text.slice(0, remark.index) : text;
}

function* splitLines(pieces: Iterable<string>): Generator<string, void> {
  let rest = '';
  for (const piece of pieces) {
    // A \r at the end may be the first half of \r\n.
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() as string;
    yield* lines;
  }
  // DOS programs end a file with Ctrl+Z.
  yield rest.replace('\x1a', '').trimEnd();
}

export function* linesOf(pieces: Iterable<string>): Generator<Line, void> {
  let [line, breaks, open] = [0, 0, ''];
  for (const own of splitLines(pieces)) {
    line++;
    if (CONTROL_CHARACTER.test(own)) throw new LineError(line, 'it holds bytes that are not text.');
    // A quoted cell may hold line breaks.
    const text = breaks > 0 ? `${open} ${own}` : own;
    // A spreadsheet's #N/A looks like a comment, but stands for a value.
    if (COMMENT_MARK.test(text) && !SPREADSHEET_ERROR.test(text.trim())) {
      yield { line, text: text.replace(COMMENT_MARK, ''), isComment: true };
    } else if (!endsInsideQuotes(text)) {
      yield { line: line - breaks, text: withoutRemark(text) };
      breaks = 0;
    } else {
      open = text;
      if (++breaks > MOST_BREAKS_IN_A_CELL) break;
    }
  }
  if (breaks > 0) throw new LineError(line - breaks + 1, 'a quotation mark is never closed.');
}

/** The first items of a list that may be very long. */
export function firstOf<T>(items: Iterable<T>, most: number, counts: (item: T) => boolean): T[] {
  const first: T[] = [];
  for (const item of items) {
    first.push(item);
    if (counts(item) && --most === 0) break;
  }
  return first;
}
