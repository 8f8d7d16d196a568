// A figure as plain data. The files beside this one build it from results; draw.ts turns it into SVG.
import type { Quantity } from '../analysis/quantities.js';
import type { Columns } from '../tables/csv.js';
import type { Theme } from './theme.js';

export interface Axis {
  label: string;
  log?: boolean;
  domain?: [number, number];
  ticks?: number[];
  /** Its ticks are whole numbers. */
  whole?: boolean;
}

/** An index into the palette, or the colour of the text. */
export type Colour = number | 'ink';

export interface Series {
  /** Series of one name share a legend entry. */
  name: string;
  /** The name is the user's, and is set letter for letter. */
  verbatim?: boolean;
  /** It has no legend entry. */
  unlisted?: boolean;
  /** It is cut off where the other series end: in both directions, or only along x. */
  background?: boolean | 'x';
  style: 'line' | 'dashed' | 'faint' | 'dots' | 'rings' | 'specks' | 'linked';
  colour: Colour;
  x: number[];
  y: (number | null)[];
  error?: (number | null)[];
}

export interface Tile {
  name: string;
  colour: Colour;
  /** Its own point, and its edges. */
  x: number;
  y: number;
  left: number;
  right: number;
  bottom: number;
  top: number;
  value: number | null;
  text: string;
}

/** A colour thinned with the paper's. At a strength of 1 it is pure, and beyond that it is mixed with ink. */
export interface Shade {
  name: string;
  colour: Colour;
  strength: number;
}

/** Square cells, row by row from the bottom. Each is an index into the shades. */
export interface CellMap {
  columns: number;
  cells: number[];
  shades: Shade[];
}

export interface Panel {
  title: string;
  /** What it shows of the bursts, for `plot --of`. */
  of?: Quantity;
  x: Axis;
  y: Axis;
  series: Series[];
  tiles?: Tile[];
  map?: CellMap;
}

export interface Figure {
  /** Set letter for letter. */
  title?: string;
  subtitle?: string;
  panels: Panel[];
}

/** How one result shows in a figure that it may share with others. */
export type Look = Pick<Series, 'name' | 'verbatim' | 'colour'>;

/** Every plotted point, one a row. */
export function figureColumns({ panels }: Figure): Columns {
  const rows = panels.flatMap(({ title, series, tiles = [] }) => [
    ...tiles.map(({ name, x, y, value }) => [title, name, x, y, null, value]),
    ...series.flatMap(({ name, style, x, y, error }) =>
      x.map((at, i) => [title, `${name} (${style})`, at, y[i], error?.[i] ?? null, null]),
    ),
  ]);
  const names = ['panel', 'series', 'x', 'y', 'error', ...(panels.some(({ tiles }) => tiles) ? ['exponent'] : [])];
  return Object.fromEntries(names.map((name, column) => [name, rows.map((row) => row[column])]));
}

export interface Canvas {
  /** Of one panel. The height leaves out its title and legend. */
  width?: number;
  height?: number;
  columns?: number;
  theme?: Theme;
}
