// Draws one panel: its frame, its axes and all that lies within them.
import * as Plot from '@observablehq/plot';
import { clamp } from '../numerics/numerics.js';
import { drawCells, visibleCells } from './cell-map.js';
import type { Axis, Canvas, Panel, Tile } from './figure.js';
import { drawGuides } from './guides.js';
import { seriesMarks, tileMarks } from './marks.js';
import { pensOf } from './pens.js';
import { isDrawable, type Scale, scaleOf } from './scales.js';
import { SMALLEST_TYPE, svgElement, svgText, widthOf, wrap } from './text.js';

/** Plot's own scales, by which the page finds what was pointed at or moves a marker. */
export interface DrawnPanel {
  group: SVGElement;
  x: Plot.Scale;
  y: Plot.Scale;
  height: number;
}

const [TICK_SIZE, LABEL_SIZE, LABEL_LINE] = [11, 12, 14];
const MARGINS = { marginRight: 16, marginTop: 8, marginBottom: 44 };
const AROUND = MARGINS.marginTop + MARGINS.marginBottom;

/** What an axis has to span. An error bar on a logarithmic axis may reach to 0, and so does not count. */
function valuesOf(panel: Panel, axis: 'x' | 'y'): number[] {
  const spanned = panel.series.filter(({ background }) => !background || (background === 'x' && axis === 'y'));
  const [least, most] = panel.x.domain ?? [-Infinity, Infinity];
  const values = spanned.flatMap((series) =>
    series.y.flatMap((y, i) => {
      const isCutOff = !series.background && (series.x[i] < least || series.x[i] > most);
      if (!isDrawable(panel.y, y) || isCutOff) return [];
      const error = panel.y.log ? 0 : (series.error?.[i] ?? 0);
      return axis === 'x' ? [series.x[i]] : [y >= 0 ? Math.max(0, y - error) : y - error, y + error];
    }),
  );
  return values.filter((value) => isDrawable(panel[axis], value));
}

/** The axes of a map end at the edges of its cells. */
function axisOf(panel: Panel, axis: 'x' | 'y'): Axis {
  if (!panel.map) return panel[axis];
  const [first, last] = visibleCells(panel)[axis];
  return { ...panel[axis], whole: true, domain: [first - 0.5, last + 0.5] };
}

const lengthOf = ({ domain }: Scale): number => domain[1] - domain[0];

function tickLabels(
  document: Document,
  scale: Scale,
  place: (tick: number) => Record<string, number | string>,
): SVGElement[] {
  return scale.ticks.map((tick) => svgText(document, scale.tickFormat(tick), place(tick)));
}

/** Without the ticks whose labels would run into the one before. */
function uncrowded(scale: Scale, { apply }: Plot.Scale): Scale {
  let taken = -Infinity;
  const ticks = scale.ticks.filter((tick) => {
    const half = widthOf(scale.tickFormat(tick), TICK_SIZE) / 2;
    if (apply(tick) - half < taken + 4) return false;
    taken = apply(tick) + half;
    return true;
  });
  return { ...scale, ticks };
}

export function drawAxes(document: Document, panel: Panel, canvas: Required<Canvas>): DrawnPanel {
  const { width, theme } = canvas;
  const x = scaleOf(axisOf(panel, 'x'), valuesOf(panel, 'x'), clamp(Math.floor(width / 65), 4, 9));
  const y = scaleOf(axisOf(panel, 'y'), valuesOf(panel, 'y'), clamp(Math.floor(canvas.height / 42), 3, 8));
  const yLabel = wrap(panel.y.label, LABEL_SIZE, canvas.height - 20);
  const widestTick = Math.max(20, ...y.ticks.map((tick) => widthOf(y.tickFormat(tick), TICK_SIZE)));
  const marginLeft = Math.ceil(18 + yLabel.length * LABEL_LINE + widestTick);
  const across = width - marginLeft - MARGINS.marginRight;
  // A map is as high as its square cells make it.
  const height = panel.map ? AROUND + across * clamp(lengthOf(y) / lengthOf(x), 0.2, 3) : canvas.height;
  const fits = (tile: Tile): boolean =>
    ((tile.right - tile.left) / lengthOf(x)) * across > widthOf(tile.text, SMALLEST_TYPE) + 2 &&
    (Math.log(tile.top / tile.bottom) / Math.log(y.domain[1] / y.domain[0])) * (height - AROUND) > 13;
  const pens = pensOf(panel.series);
  const filled = panel.tiles ?? panel.map;
  const plot = Plot.plot({
    ...{ document, width, height, marginLeft, ...MARGINS },
    // Inset, so that a point at 0 is whole.
    x: { type: x.type, domain: x.domain, insetLeft: filled ? 0 : 4 },
    y: { type: y.type, domain: y.domain, insetBottom: filled ? 0 : 4 },
    color: { type: 'identity' },
    marks: [
      filled ? tileMarks(panel.tiles ?? [], fits, theme) : [Plot.gridX(x.ticks), Plot.gridY(y.ticks)],
      panel.series.map((series) => seriesMarks({ ...series, ...pens.get(series) }, panel, y.domain[0], theme)),
      Plot.frame({ strokeOpacity: 0.55 }),
      // The labels are set below, since Plot has no raised exponents.
      Plot.axisX(x.ticks, { text: null, label: null, tickSize: 4 }),
      Plot.axisY(y.ticks, { text: null, label: null, tickSize: 4 }),
    ],
  });
  const scales = { x: plot.scale('x') as Plot.Scale, y: plot.scale('y') as Plot.Scale };
  const upright = (line: number): string => `translate(${18 + line * LABEL_LINE},${(height - 30) / 2}) rotate(-90)`;
  const group = svgElement(document, 'g', { 'font-size': TICK_SIZE, 'text-anchor': 'middle' });
  group.append(
    ...(panel.map ? [drawCells(document, panel, scales, theme)] : []),
    ...[...plot.children].filter(
      (child) => child.localName !== 'style' && !child.getAttribute('aria-label')?.endsWith('tick label'),
    ),
    ...drawGuides(document, panel, scales),
    ...tickLabels(document, uncrowded(x, scales.x), (tick) => ({ x: scales.x.apply(tick), y: height - 26 })),
    ...tickLabels(document, y, (tick) => ({ x: marginLeft - 7, y: scales.y.apply(tick) + 4, 'text-anchor': 'end' })),
    svgText(document, panel.x.label, { x: marginLeft + across / 2, y: height - 9, 'font-size': LABEL_SIZE }),
    ...yLabel.map((line, i) => svgText(document, line, { transform: upright(i), 'font-size': LABEL_SIZE })),
  );
  return { group, ...scales, height };
}
