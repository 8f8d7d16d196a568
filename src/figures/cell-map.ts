// A picture of square cells, such as the fibers of a lattice.
import type * as Plot from '@observablehq/plot';
import { clamp } from '../numerics/numerics.js';
import type { Axis, CellMap, Panel } from './figure.js';
import { svgElement } from './text.js';
import { type Theme, tint } from './theme.js';

/** The first and the last cell within the range of each axis. */
export function visibleCells({ map, x, y }: Panel): Record<'x' | 'y', number[]> {
  const { cells, columns } = map as CellMap;
  const ends = ({ domain = [0, Infinity] }: Axis, count: number): number[] =>
    domain.map((end) => clamp(Math.round(end), 0, count - 1));
  return { x: ends(x, columns), y: ends(y, Math.ceil(cells.length / columns)) };
}

/** One path for each shade, with one box for each run of it in a row. Cell (x, y) is centred on that point. */
export function drawCells(
  document: Document,
  panel: Panel,
  { x, y }: Record<'x' | 'y', Plot.Scale>,
  theme: Theme,
): SVGElement {
  const { cells, columns, shades } = panel.map as CellMap;
  const { x: [left, right], y: [bottom, top] } = visibleCells(panel); // prettier-ignore
  const boxes = shades.map((): string[] => []);
  for (let row = bottom; row <= top; row++) {
    const line = cells.slice(row * columns, row * columns + right + 1);
    for (let first = left, end = left; first < line.length; first = end) {
      while (line[end] === line[first]) end++;
      boxes[line[first]].push(`M${first} ${row}h${end - first}v1h${first - end}z`);
    }
  }
  // Without a point, so that rounding the file's numbers leaves them whole.
  const size = (scale: Plot.Scale): string => `${Math.round(1e6 * (scale.apply(1) - scale.apply(0)))}e-6`;
  const transform = `translate(${x.apply(-0.5)},${y.apply(-0.5)}) scale(${size(x)},${size(y)})`;
  // Smoothing would show seams between large cells, and is needed for cells smaller than a pixel.
  const group = svgElement(document, 'g', { transform, 'shape-rendering': right - left > 300 ? 'auto' : 'crispEdges' });
  shades.forEach(({ colour, strength }, i) => {
    if (boxes[i].length > 0)
      group.append(svgElement(document, 'path', { d: boxes[i].join(''), fill: tint(theme, colour, strength) }));
  });
  return group;
}
