// A picture of square cells, such as the fibers of a lattice.
import type * as Plot from '@observablehq/plot';
import type { CellMap } from './figure.js';
import { svgElement } from './text.js';
import { type Theme, tint } from './theme.js';

export function rowsOf({ cells, columns }: CellMap): number {
  return Math.ceil(cells.length / columns);
}

/** One path for each shade, with one box for each run of it in a row. Cell (x, y) is centred on that point. */
export function drawCells(document: Document, map: CellMap, x: Plot.Scale, y: Plot.Scale, theme: Theme): SVGElement {
  const { cells, columns, shades } = map;
  const boxes = shades.map((): string[] => []);
  for (let first = 0, end = 0; first < cells.length; first = end) {
    do end++;
    while (end % columns !== 0 && cells[end] === cells[first]);
    boxes[cells[first]].push(`M${first % columns} ${Math.floor(first / columns)}h${end - first}v1h${first - end}z`);
  }
  // Without a point, so that rounding the file's numbers leaves them whole.
  const size = (scale: Plot.Scale): string => `${Math.round(1e6 * (scale.apply(1) - scale.apply(0)))}e-6`;
  const transform = `translate(${x.apply(-0.5)},${y.apply(-0.5)}) scale(${size(x)},${size(y)})`;
  // Smoothing would show seams between large cells, and is needed for cells smaller than a pixel.
  const group = svgElement(document, 'g', { transform, 'shape-rendering': columns > 300 ? 'auto' : 'crispEdges' });
  shades.forEach(({ colour, strength }, i) => {
    if (boxes[i].length > 0)
      group.append(svgElement(document, 'path', { d: boxes[i].join(''), fill: tint(theme, colour, strength) }));
  });
  return group;
}
