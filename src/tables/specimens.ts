// What a table of strengths says besides them: which specimens survived, and how long they were.
import { quoted } from '../input/errors.js';
import { range } from '../numerics/numerics.js';
import { LineError } from './cells.js';
import type { Columns } from './columns.js';
import type { Layout } from './layout.js';
import { describeColumns, nameOf, widthOf } from './names.js';

const SURVIVED =
  /^((right[ -]?)?cens(or(ed|ing)?)?|surviv(ed|or)|suspen(ded|sion)|run[ -]?out|unbroken|intact|[cs+])$/i;
const FAILED = /^(fail(ed|ure)?|broken?|fractured?|uncensored|observed|event|f)$/i;
const [YES, NO] = [/^(1|1\.0+|true|yes|y|x)$/i, /^(0|0\.0+|false|no|n|)$/i];

/** Words speak for themselves. What a 1 or a "yes" means, only the header can tell. */
export function hasSurvived(text: string, header: string | null, line: number): boolean {
  if (SURVIVED.test(text) || FAILED.test(text)) return SURVIVED.test(text);
  const words = (header ?? '').split(/[\s_.?()]+/);
  const [marksSurvivors, marksFailures] = [SURVIVED, FAILED].map((kind) =>
    words.some((word) => word.length > 1 && kind.test(word)),
  );
  const isAnswer = YES.test(text) || NO.test(text);
  if (isAnswer && marksSurvivors !== marksFailures && !words.includes('not')) return YES.test(text) === marksSurvivors;
  const advice = 'Write "failed" and "censored", or 1 and 0 under a header that is one of those words.';
  throw new LineError(
    line,
    `${text === '' ? 'an empty cell' : quoted(text)} does not say whether the specimen failed. ${advice}`,
  );
}

/** Columns that were not asked for, but would change a fit. */
export function specimenCautions(layout: Layout, columns: Columns): string[] {
  const unused = range(widthOf(layout)).filter(
    (i) => ![columns.value, columns.count, columns.censored, columns.gauge].includes(i),
  );
  return unused.flatMap((i) => {
    const cells = new Set(layout.sample.map((row) => row.cells[i] ?? ''));
    const [name, column] = [nameOf(layout, i) ?? '', `Column ${describeColumns(layout, [i])}`];
    if (cells.size < 2) return [];
    const marksSurvivors =
      /cens|surviv|susp|status|failed|^event$/i.test(name) ||
      [...cells].some((text) => text.length > 1 && SURVIVED.test(text));
    if (marksSurvivors && columns.censored === undefined)
      return [`${column} may mark survivors, but all are taken as failures. If so, give --censored ${i + 1}.`];
    if (!/gau?ge|length/i.test(name) || columns.gauge !== undefined) return [];
    return [`${column} may hold several gauge lengths, but all are pooled. If so, give --gauge ${i + 1}.`];
  });
}
