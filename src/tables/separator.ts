// Which character separates the cells of a table. The lines vote, and `separatorOf` tries its rules in order, from the
// surest to the least sure. Only the comma and the blank are hard, since both also occur inside numbers:
//
//     1,25        one number with a decimal comma, or two whole numbers
//     1 234,5     one number with its thousands grouped, or two numbers
import { sum } from '../numerics/numerics.js';
import { type DecimalMark, isNumber, LineError, UNIT } from './cells.js';
import type { Line } from './lines.js';

/** What the user's options say about the table. */
export interface SplitHints {
  decimal?: DecimalMark;
  column?: string;
  /** The user has named a column that a single one cannot be. */
  severalColumns: boolean;
  /** It may be a size,count table. */
  histogram: boolean;
}

/** A line with its quoted cells emptied. It has a vote for each number, so that a title cannot outvote a row. */
interface Voter extends Line {
  votes: number;
}

/** Decimal commas with ", " between them: 1,25, 2,5, 3 */
const LIST_OF_DECIMAL_COMMAS = /^\s*(\d+,\d+, +)+\d+(,\d+)?\s*$|(^| )\d+,\d+, +\d+,\d+(,|$)/;
/** 1 234,5 */
const GROUPED_BY_BLANKS = /^\d{1,3}( \d{3})*([.,]\d+)?$/;
/** Strength, or Strength (MPa) */
const ONE_WORD_HEADER = /^[^\s,]+( *[([].*[)\]])?$/;
/** -1,25 or 1,25e3 or 1,25GPa */
const WITH_DECIMAL_COMMA = /^[+-]?\d+,\d+([eE][+-]?\d+|\p{L}*)$/u;
/** 1 or 1,25 */
const ONE_NUMBER_OR_TWO = /^\s*\d+(,\d+)?\s*$/;
/** 1,25 but not 1,05: nobody writes a whole number as 05. A line such as 0,05 decides nothing. */
const MAY_BE_TWO_NUMBERS = /^\s*[1-9]\d*,(0|[1-9]\d*)\s*$|^0,\d+$/;

/** ' ' stands for any run of blanks. A table of one column gets a separator that does not occur in its numbers. */
export function separatorOf(lines: Line[], hints: SplitHints): string {
  const comments = lines.filter(({ isComment }) => isComment);
  const voters = votersOf(lines.filter(({ isComment }) => !isComment));

  // These never occur inside a number.
  if (mostContain(voters, ';')) return ';';
  if (mostContain(voters, '|')) return '|';
  if (most(voters, (text) => /\S\s*\t/.test(text)) && !mostContain(voters, ',\t')) return '\t';

  if (most(voters, (text) => LIST_OF_DECIMAL_COMMAS.test(text))) return ', ';
  // One column, which must not be split at its blanks.
  if (!hints.severalColumns && blanksGroupThousands(voters)) return '\t';
  return commaSeparates(voters, comments, hints) ? ',' : ' ';
}

function votersOf(lines: Line[]): Voter[] {
  return lines.map(({ line, text }) => ({
    line,
    text: text.replace(/"[^"]*"/g, '""'),
    votes: text.split(/[\s;|,"]+/).filter(isNumber).length,
  }));
}

/** The lines for which it holds have at least half of the votes. */
function most(voters: Voter[], holds: (text: string) => boolean): boolean {
  const votesOf = (some: Voter[]): number => sum(some.map(({ votes }) => votes));
  return votesOf(voters.filter(({ text }) => holds(text))) / votesOf(voters) >= 0.5;
}

function mostContain(voters: Voter[], part: string): boolean {
  return most(voters, (text) => text.includes(part));
}

/** Under a header of one word, the blank in 1 234,5 groups thousands. */
function blanksGroupThousands(voters: Voter[]): boolean {
  const firstWithNumbers = voters.findIndex(({ votes }) => votes > 0);
  const header = voters[firstWithNumbers - 1]?.text ?? '';
  return (
    ONE_WORD_HEADER.test(header) &&
    mostContain(voters, ' ') &&
    voters.every(({ text, votes }) => votes === 0 || GROUPED_BY_BLANKS.test(text))
  );
}

/** Whether the commas stand between cells, and not inside numbers. */
function commaSeparates(voters: Voter[], comments: Line[], hints: SplitHints): boolean {
  if (!mostContain(voters, ',')) return false;
  // A comma can be both only if the numbers are quoted: "1,25","2,5".
  if (hints.decimal === 'comma' && !mostContain(voters, '""')) return false;
  if (hints.decimal === 'point' || most(voters, hasCommaOutsideNumber)) return true;

  const first = voters.findIndex(({ text }) => ONE_NUMBER_OR_TWO.test(text));
  if (first < 0) return false;
  const header = voters[first - 1] ?? comments.findLast(({ line }) => line < voters[first].line);
  const pairs = voters.slice(first).filter(({ votes }) => votes > 0);
  return pairsAreTwoColumns(pairs, header?.text, hints);
}

/** As in 1,2,3 or 1.5,2, where no decimal comma explains it. */
function hasCommaOutsideNumber(text: string): boolean {
  return text.split(/\s+/).some((word) => word.includes(',') && !WITH_DECIMAL_COMMA.test(word));
}

/** Decides lines such as 1,25 by two signs of a table, and asks the user where the signs leave it open. */
function pairsAreTwoColumns(pairs: Line[], header: string | undefined, hints: SplitHints): boolean {
  if (!pairs.every(({ text }) => MAY_BE_TWO_NUMBERS.test(text))) return false;
  const names = header !== undefined && namesTwoColumns(header) ? header.toLowerCase().split(/ *, */) : [];
  if (hints.severalColumns || names.includes(String(hints.column).toLowerCase())) return true;

  // The first sign: the numbers before the comma rise, as sizes or the numbers of specimens do.
  const firsts = pairs.map(({ text }) => parseInt(text));
  const rising = firsts.every((first, i) => i === 0 || first > firsts[i - 1]);
  // The second sign: the header names two columns.
  if (header !== undefined && namesTwoColumns(header)) {
    if (rising || (hints.histogram && /\bcounts?\b/i.test(header))) return true;
  } else {
    if (!rising) return false;
    if (hints.histogram) return true;
    if (header !== undefined && !header.includes(',')) return false;
  }
  throw new LineError(
    pairs[0].line,
    `"${pairs[0].text.trim()}" may be one number or two. Say which with --decimal comma or --decimal point.`,
  );
}

/** "size,count" does. "Strength, GPa" names one column and its unit. */
function namesTwoColumns(header: string): boolean {
  return /^[^,]*,[^,]+$/.test(header) && !new RegExp(`, *${UNIT} *$`).test(header);
}
