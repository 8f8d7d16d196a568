// Columns by their names.
import { quoted } from '../input/errors.js';
import { range } from '../numerics/numerics.js';
import { isUnit, LineError } from './cells.js';
import type { Layout } from './layout.js';

export function namesOf({ headers }: Layout, column: number): string[] {
  return headers.slice(0, 3).map(({ cells }) => cells[column] ?? '');
}

export function nameOf(layout: Layout, column: number): string | null {
  return namesOf(layout, column).find((text) => !/^$|^[([]|^[–—-]$/.test(text) && !isUnit(text)) ?? null;
}

/** Such as: 2 ("strength"), 3 */
export function describeColumns(layout: Layout, columns: number[]): string {
  const shown = columns
    .slice(0, 12)
    .map((i) => `${i + 1}${nameOf(layout, i) ? ` (${quoted(nameOf(layout, i))})` : ''}`);
  return shown.join(', ') + (columns.length > shown.length ? ', …' : '');
}

export function widthOf({ sample }: Layout): number {
  return sample.reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

/** By its number, by its whole name, or by a part of the name that fits just one. */
export function columnNamed(layout: Layout, name: string, flag: string, separator: string): number {
  const width = widthOf(layout);
  if (/^\d+$/.test(name) && +name >= 1 && +name <= width) return +name - 1;
  const wanted = name.trim().toLowerCase();
  // Where blanks separate, a name of two words shifts the header against the columns.
  const aligned = layout.headers.filter(({ cells }) => separator !== ' ' || cells.length === width || width === 1);
  for (const matches of [(text: string) => text === wanted, (text: string) => text.includes(wanted)]) {
    for (const { cells, line } of /^\d+$/.test(name) ? [] : aligned) {
      const found = range(cells.length).filter((i) => matches(cells[i].toLowerCase()));
      if (separator === ' ' && width === 1 && matches(cells.join(' ').toLowerCase())) return 0;
      if (found.length === 1) return found[0];
      if (found.length > 1)
        throw new LineError(line, `${flag} ${quoted(name)} fits columns ${describeColumns(layout, found)}.`);
    }
  }
  const known = `Give its number, from 1, or its name: ${describeColumns({ ...layout, headers: aligned }, range(width))}.`;
  throw new LineError(layout.usual.line, `${flag} ${quoted(name)} is no column here. ${known}`);
}
