// A figure as plain data. The files beside this one build it from results; draw.ts turns it into SVG.
import type { Quantity } from '../analysis/quantities.js';
import type { Columns } from '../tables/csv.js';
import type { Notation } from './notation.js';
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
  /** Series of one name and colour share a legend entry. One without a name has none. */
  name: string;
  notation?: Notation;
  /** Its legend entry in place of its name, shared with series of other colours, as the lines of theory do. */
  key?: string;
  /** It is cut off where the other series end: in both directions, or only along x. */
  background?: boolean | 'x';
  style: 'line' | 'dashed' | 'faint' | 'band' | 'dots' | 'rings' | 'specks' | 'linked';
  colour: Colour;
  x: number[];
  y: (number | null)[];
  error?: (number | null)[];
}

export interface Tile extends Shade {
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

/** A guide to the eye on logarithmic axes. It stands above the points unless it is `below`. */
export interface Slope {
  slope: number;
  label: string;
  below?: boolean;
}

export interface Panel {
  title: string;
  /** The result to which it belongs, where it cannot be shared with others. */
  owner?: Pick<Look, 'name' | 'notation'>;
  slopes?: Slope[];
  /** What it shows of the bursts, for `plot --of`. */
  of?: Quantity;
  x: Axis;
  y: Axis;
  series: Series[];
  tiles?: Tile[];
  map?: CellMap;
}

export interface Figure {
  title?: string;
  /** Of the title. */
  notation?: Notation;
  subtitle?: string;
  panels: Panel[];
}

/** How one result shows in a figure that it may share with others. */
export type Look = Pick<Series, 'name' | 'notation' | 'colour'>;

/** Every plotted point, one a row. */
export function figureColumns({ panels }: Figure): Columns {
  const rows = panels.flatMap(({ title, series, tiles = [] }) => [
    ...tiles.map(({ name, x, y, value }) => [title, name, x, y, null, value]),
    ...series.flatMap(({ name, key, style, x, y, error }) =>
      x.map((at, i) => [title, `${name || key || title} (${style})`, at, y[i], error?.[i] ?? null, null]),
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
