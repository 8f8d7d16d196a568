// Short lines of a known slope beside the points of a log-log panel, for the eye to compare them with.
import type * as Plot from '@observablehq/plot';
import type { Panel, Slope } from './figure.js';
import { isLine } from './pens.js';
import { svgElement, svgText, widthOf } from './text.js';

const FONT_SIZE = 11;
/** In pixels. */
const CLEARANCE = 14;
/** Where a guide begins and ends, as shares of the axis. */
const SPAN = [0.25, 0.5];

type Scales = Record<'x' | 'y', Plot.Scale>;

/** None where it would leave the frame. */
function drawGuide(document: Document, panel: Panel, { slope, label, below }: Slope, { x, y }: Scales): SVGElement[] {
  const [[left, right], [bottom, top]] = [x, y].map(({ range }) => range as number[]);
  const [from, to] = SPAN.map((share) => left + share * (right - left));
  const rise = (y.apply(10 ** slope) - y.apply(1)) / (x.apply(10) - x.apply(1));
  const measured = panel.series.filter((series) => !isLine(series));
  // For each point: the height at which a guide through it would begin. Pixels count downwards.
  const heights = (measured.length > 0 ? measured : panel.series).flatMap((series) =>
    series.x.flatMap((at, i) => {
      const across = x.apply(at);
      return series.y[i] && across > from - 40 && across < to + 40
        ? [y.apply(series.y[i]) - rise * (across - from)]
        : [];
    }),
  );
  if (heights.length < 2) return [];
  const start = below ? Math.max(...heights) + CLEARANCE : Math.min(...heights) - CLEARANCE;
  const end = start + rise * (to - from);
  const middle = { x: (from + to) / 2, y: (start + end) / 2 + (below ? 14 : -5) };
  const standsRight = rise > 0 !== Boolean(below);
  const room = standsRight ? right - middle.x : middle.x - left;
  if (Math.min(start, end) < top + 4 || Math.max(start, end) > bottom - 4 || room < widthOf(label, FONT_SIZE))
    return [];
  return [
    svgElement(document, 'path', { d: `M${from},${start}L${to},${end}`, stroke: 'currentColor', class: 'guide' }),
    svgText(document, label, { ...middle, 'font-size': FONT_SIZE, 'text-anchor': standsRight ? 'start' : 'end' }),
  ];
}

/** In the slope. Less than this between two series may be noise. */
const CLEAR_DIFFERENCE = 0.2;

/** Whether the topmost points fall more steeply than the lowest, where the guides stand. */
function isSteeperAbove(panel: Panel, { x }: Scales): boolean {
  const [left, right] = x.range as number[];
  const chords = panel.series.flatMap((series) => {
    const points = series.x.flatMap((at, i) => {
      const share = (x.apply(at) - left) / (right - left);
      const value = series.y[i];
      return value && share <= SPAN[1] ? [{ logX: Math.log(at), logY: Math.log(value) }] : [];
    });
    if (isLine(series) || points.length < 2) return [];
    const [first, last] = [points[0], points[points.length - 1]];
    return [{ height: first.logY + last.logY, slope: (last.logY - first.logY) / (last.logX - first.logX) }];
  });
  chords.sort((one, other) => other.height - one.height);
  return chords.length > 1 && chords[0].slope < chords[chords.length - 1].slope - CLEAR_DIFFERENCE;
}

/** Of two guides the steeper stands below, unless the steeper points lie above. */
export function drawGuides(document: Document, panel: Panel, scales: Scales): SVGElement[] {
  if (!panel.x.log || !panel.y.log || !panel.slopes) return [];
  const swapped = panel.slopes.length === 2 && isSteeperAbove(panel, scales);
  return panel.slopes.flatMap((guide) =>
    drawGuide(document, panel, { ...guide, below: swapped ? !guide.below : guide.below }, scales),
  );
}
