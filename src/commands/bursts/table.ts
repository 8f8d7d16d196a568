// A result as one table, for CSV.
import type { Columns } from '../../tables/csv.js';
import type { BurstsResult } from './schema.js';

/** Each part's rows in turn. A part's cells are empty in the columns that it lacks. */
function stacked(parts: Record<string, Columns>): Columns {
  const names = [...new Set(Object.values(parts).flatMap(Object.keys))];
  const column = (name: string): Columns[string] =>
    Object.values(parts).flatMap((part) => part[name] ?? part.count.map(() => null));
  const of = Object.entries(parts).flatMap(([name, part]) => part.count.map(() => name));
  return { of, ...Object.fromEntries(names.map((name) => [name, column(name)])) };
}

/** The sizes alone, or else all histograms, with a column `of` that tells them apart. */
export function burstsTable({
  bursts,
  durations,
  energies,
  strengths,
  clusters,
  model,
  samples,
}: BurstsResult): Columns {
  const withRate = (histogram: Columns & { count: number[] }): Columns => ({
    ...histogram,
    perFiber: histogram.count.map((count) => count / (model.fibers * samples)),
  });
  if (!durations && !energies && !strengths && !clusters) return withRate(bursts);
  return stacked({
    size: withRate(bursts),
    ...(durations && { duration: withRate(durations) }),
    ...(energies && { energy: withRate(energies) }),
    ...(strengths && { strength: strengths }),
    ...(clusters && { clusters: withRate(clusters) }),
  });
}
