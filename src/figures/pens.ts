// How each series of a panel is drawn, so that they stay apart without their colours.
import type { Series } from './figure.js';

export interface Pen {
  dashes?: string;
  /** An open symbol, through which others show. */
  hollow?: boolean;
}

const DASHED = '5 4';
const PATTERNS = ['', '11 3', '1.5 2.5', '8 2.5 1.5 2.5', '4 2', '8 2 1.5 2 1.5 2', '14 3 4 3', '1.5 6'];

export const isLine = ({ style }: Series): boolean => ['line', 'dashed', 'faint', 'band'].includes(style);

export function pensOf(all: Series[]): Map<Series, Pen> {
  const points = all.filter((series) => !isLine(series) && !series.key);
  // A line that runs through its own points is known by them.
  const isKnown = ({ key, colour }: Series): boolean =>
    key !== undefined || points.some((each) => each.colour === colour);
  const taken = new Map<string, string>();
  function dashesOf(series: Series): string {
    const usual = series.style === 'dashed' ? DASHED : '';
    if (isKnown(series) || series.style === 'faint' || series.style === 'band') return usual;
    const [kind, used] = [`${series.style} ${series.colour}`, [...taken.values()]];
    if (!taken.has(kind)) taken.set(kind, [usual, ...PATTERNS.slice(1)].find((each) => !used.includes(each)) ?? usual);
    return taken.get(kind) as string;
  }
  // Where filled and open symbols have a meaning of their own, they keep it.
  const hasRings = points.some(({ style }) => style === 'rings');
  const penOf = (series: Series): Pen =>
    isLine(series) ? { dashes: dashesOf(series) } : { hollow: !hasRings && series.colour !== points[0]?.colour };
  return new Map(all.map((series) => [series, penOf(series)]));
}
