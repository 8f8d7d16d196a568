// Draws a figure as one self-contained SVG, in the page's document or in linkedom's.
import * as Plot from '@observablehq/plot';
import { clamp } from '../numerics/numerics.js';
import { drawCells, rowsOf } from './cell-map.js';
import type { Axis, Canvas, Figure, Panel, Tile } from './figure.js';
import { drawLegend } from './legend.js';
import { seriesMarks, tileMarks } from './marks.js';
import { isDrawable, scaleOf } from './scales.js';
import { FONT, svgElement, svgText, widthOf, wrap } from './text.js';
import { LIGHT } from './theme.js';

/** Plot's own scales, by which the page finds what was clicked or moves a marker. */
export interface DrawnPanel {
  group: SVGElement;
  x: Plot.Scale;
  y: Plot.Scale;
}

const [PADDING, TITLE_SIZE, TITLE_LINE] = [12, 13, 18];

/** What an axis has to span. An error bar on a logarithmic axis may reach to 0, and so does not count. */
function valuesOf(panel: Panel, axis: 'x' | 'y'): number[] {
  const spanned = panel.series.filter(({ background }) => !background || (background === 'x' && axis === 'y'));
  const values = spanned.flatMap((series) =>
    series.y.flatMap((y, i) => {
      if (!isDrawable(panel.y, y)) return [];
      const error = panel.y.log ? 0 : (series.error?.[i] ?? 0);
      return axis === 'x' ? [series.x[i]] : [y >= 0 ? Math.max(0, y - error) : y - error, y + error];
    }),
  );
  return values.filter((value) => isDrawable(panel[axis], value));
}

/** The axes of a map end at its edges. */
function axisOf(panel: Panel, axis: 'x' | 'y'): Axis {
  if (!panel.map) return panel[axis];
  return { ...panel[axis], whole: true, domain: [-0.5, (axis === 'x' ? panel.map.columns : rowsOf(panel.map)) - 0.5] };
}

/** A map is as high as its square cells make it. */
function heightOf({ map }: Panel, { width, height }: Required<Canvas>): number {
  return map ? 52 + ((width - 85) * rowsOf(map)) / map.columns : height;
}

function drawAxes(document: Document, panel: Panel, canvas: Required<Canvas>): DrawnPanel {
  const [{ width, theme }, height] = [canvas, heightOf(panel, canvas)];
  const x = scaleOf(axisOf(panel, 'x'), valuesOf(panel, 'x'), clamp(Math.floor(width / 60), 4, 9));
  const y = scaleOf(axisOf(panel, 'y'), valuesOf(panel, 'y'), clamp(Math.floor(height / 42), 3, 8));
  const marginLeft = Math.ceil(38 + Math.max(20, ...y.ticks.map((tick) => widthOf(y.tickFormat(tick), 11))));
  const margins = { marginLeft, marginRight: 20, marginTop: 8, marginBottom: 44 };
  const fits = (tile: Tile): boolean =>
    ((tile.right - tile.left) / (x.domain[1] - x.domain[0])) * (width - marginLeft - 20) > widthOf(tile.text, 9) &&
    (Math.log(tile.top / tile.bottom) / Math.log(y.domain[1] / y.domain[0])) * (height - 52) > 10;
  const [tiles, tileTexts] = tileMarks(panel.tiles ?? [], fits, theme);
  const series = panel.series.flatMap((each) => seriesMarks(each, panel, y.domain[0], theme));
  const filled = panel.tiles ?? panel.map;
  const plot = Plot.plot({
    ...{ document, width, height, ...margins },
    // Inset, so that a point at 0 is whole.
    x: { type: x.type, domain: x.domain, insetLeft: filled ? 0 : 4 },
    y: { type: y.type, domain: y.domain, insetBottom: filled ? 0 : 4 },
    color: { type: 'identity' },
    marks: [
      filled ? tiles : [Plot.gridX(x.ticks), Plot.gridY(y.ticks)],
      ...series,
      tileTexts,
      Plot.frame({ strokeOpacity: 0.55 }),
      // As `text`, since Plot leaves out some labels of a logarithmic `tickFormat`.
      Plot.axisX(x.ticks, { text: x.tickFormat, label: null, tickSize: 4 }),
      Plot.axisY(y.ticks, { text: y.tickFormat, label: null, tickSize: 4 }),
    ],
  });
  const group = svgElement(document, 'g', { 'font-size': 11, 'text-anchor': 'middle' });
  const upright = `translate(${PADDING + 8},${(height - 36) / 2}) rotate(-90)`;
  const scales = { x: plot.scale('x') as Plot.Scale, y: plot.scale('y') as Plot.Scale };
  group.append(
    ...(panel.map ? [drawCells(document, panel.map, scales.x, scales.y, theme)] : []),
    ...[...plot.children].filter((child) => child.localName !== 'style'),
    svgText(document, panel.x.label, { x: (width + marginLeft - 20) / 2, y: height - 9, 'font-size': 12 }),
    svgText(document, panel.y.label, { transform: upright, 'font-size': 12 }),
  );
  return { group, ...scales };
}

function drawHeading(
  document: Document,
  panel: Panel,
  { width, theme }: Required<Canvas>,
): { group: SVGElement; height: number } {
  const lines = panel.title === '' ? [] : wrap(panel.title, 1.13 * TITLE_SIZE, width - 2 * PADDING);
  const legend = drawLegend(document, panel, width - 2 * PADDING, theme);
  const style = { 'font-size': TITLE_SIZE, 'font-weight': 'bold' };
  const top = lines.length * TITLE_LINE + 4;
  const group = svgElement(document, 'g');
  legend.group.setAttribute('transform', `translate(0,${top})`);
  group.append(...lines.map((line, i) => svgText(document, line, { y: 13 + i * TITLE_LINE, ...style })), legend.group);
  return { group, height: top + legend.height };
}

export function drawFigure(
  document: Document,
  figure: Figure,
  options: Canvas = {},
): { svg: SVGElement; panels: DrawnPanel[] } {
  const single = figure.panels.length === 1;
  const size = single ? { width: 640, height: 400, columns: 1 } : { width: 480, height: 300, columns: 2 };
  const canvas = { ...size, theme: LIGHT, ...options };
  const { width, columns, theme } = canvas;
  const content: SVGElement[] = [];
  const panels: DrawnPanel[] = [];
  let top = PADDING;
  for (const line of figure.title ? wrap(figure.title, 17, columns * width - 2 * PADDING) : []) {
    content.push(svgText(document, line, { x: PADDING, y: top + 15, 'font-size': 15, 'font-weight': 'bold' }, true));
    top += 26;
  }
  for (const line of figure.subtitle ? wrap(figure.subtitle, 12, columns * width - 2 * PADDING) : []) {
    content.push(svgText(document, line, { x: PADDING, y: top + 11, 'font-size': 12 }));
    top += 20;
  }
  for (let first = 0; first < figure.panels.length; first += columns) {
    const row = figure.panels.slice(first, first + columns);
    const headings = row.map((panel) => drawHeading(document, panel, canvas));
    const headingHeight = Math.max(...headings.map((heading) => heading.height));
    row.forEach((panel, column) => {
      const drawn = drawAxes(document, panel, canvas);
      headings[column].group.setAttribute('transform', `translate(${column * width + PADDING},${top})`);
      drawn.group.setAttribute('transform', `translate(${column * width},${top + headingHeight})`);
      content.push(headings[column].group, drawn.group);
      panels.push(drawn);
    });
    top += headingHeight + Math.max(...row.map((panel) => heightOf(panel, canvas))) + PADDING / 2;
  }
  const frame = { width: columns * width, height: top };
  const svg = svgElement(document, 'svg', {
    ...{ ...frame, viewBox: `0 0 ${frame.width} ${frame.height}`, role: 'img' },
    ...{ 'font-family': FONT, color: theme.ink, fill: 'currentColor' },
  });
  const title = svgElement(document, 'desc');
  title.textContent = figure.panels.map((panel) => `${panel.y.label} against ${panel.x.label}`).join('; ');
  svg.append(title, svgElement(document, 'rect', { ...frame, fill: theme.paper }), ...content);
  return { svg, panels };
}
