// The marks of Observable Plot that show a series or the tiles of a phase diagram.
import * as Plot from '@observablehq/plot';
import type { Panel, Series, Tile } from './figure.js';
import { isLine, type Pen } from './pens.js';
import { isDrawable } from './scales.js';
import { SMALLEST_TYPE } from './text.js';
import { FAINT, inkOn, paint, symbolOf, type Theme, tint } from './theme.js';

const WIDTHS: Partial<Record<Series['style'], number>> = { dashed: 1.4, band: 8 };

/** Plot gives all symbols one area, so pointed ones would reach much further. */
const SHRUNK: Record<string, number> = { triangle: 0.85, diamond: 0.8, star: 0.7 };

/** `floor` is where an error bar ends that would reach below the axis. */
export function seriesMarks(
  series: Series & Pen,
  axes: Pick<Panel, 'x' | 'y'>,
  floor: number,
  theme: Theme,
): Plot.Markish[] {
  const { style, colour, error, dashes, hollow } = series;
  const stroke = paint(theme, colour);
  // NaN breaks a line.
  const points = series.x.map((x, i): [number, number] => {
    const y = series.y[i];
    return isDrawable(axes.x, x) && isDrawable(axes.y, y) ? [x, y] : [NaN, NaN];
  });
  if (isLine(series)) {
    const look = {
      strokeWidth: WIDTHS[style] ?? 1.7,
      strokeOpacity: style === 'faint' || style === 'band' ? FAINT : 1,
    };
    return [
      Plot.line(points, { stroke, ...look, strokeDasharray: dashes || undefined, strokeLinecap: 'butt', clip: true }),
    ];
  }
  const bars = points.flatMap(([x, y], i) => (error?.[i] ? [[x, Math.max(floor, y - error[i]), y + error[i]]] : []));
  const symbol = symbolOf(colour);
  const r = (style === 'specks' ? 1.7 : 3) * (SHRUNK[symbol] ?? 1);
  const face =
    hollow || style === 'rings'
      ? { r: 1.1 * r, stroke, strokeWidth: style === 'specks' ? 0.6 : 1 }
      : { r, fill: stroke };
  return [
    style === 'linked' ? Plot.line(points, { stroke, strokeWidth: 1, clip: true }) : null,
    Plot.ruleX(bars, { x: '0', y1: '1', y2: '2', stroke, clip: true }),
    Plot.dot(points, { symbol, ...face, clip: true }),
  ];
}

export function tileMarks(tiles: Tile[], fits: (tile: Tile) => boolean, theme: Theme): Plot.Markish[] {
  const fill = (tile: Tile): string => tint(theme, tile.colour, tile.strength);
  const edges = { x1: 'left', x2: 'right', y1: 'bottom', y2: 'top' };
  const middle = {
    x: (tile: Tile) => (tile.left + tile.right) / 2,
    y: (tile: Tile) => Math.sqrt(tile.bottom * tile.top),
  };
  const type = { text: 'text', fontSize: SMALLEST_TYPE, fill: (tile: Tile) => inkOn(fill(tile)) };
  return [
    Plot.rect(tiles, { ...edges, fill, inset: 0.5, clip: true }),
    Plot.text(tiles.filter(fits), { ...middle, ...type, clip: true }),
  ];
}
