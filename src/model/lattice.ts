// Where the fibers sit. Fiber i is at (x, y) = (i mod columns, ⌊i / columns⌋), and both directions wrap around.
export const LATTICES = ['square', 'ring'] as const;
export type Lattice = (typeof LATTICES)[number];

/** A ring is a lattice of one row, with no directions up and down. */
export interface Grid {
  columns: number;
  rows: number;
  directions: 2 | 4;
}

/** Direction d ^ 1 is the opposite of d. */
export const STEPS = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 0, y: 1 },
  { x: 0, y: -1 },
];

export function gridOf({ lattice, fibers }: { lattice?: Lattice; fibers: number }): Grid {
  if (lattice === 'ring') return { columns: fibers, rows: 1, directions: 2 };
  const side = Math.round(Math.sqrt(fibers));
  return { columns: side, rows: side, directions: 4 };
}

/** Entry directions · i + d is the neighbour of fiber i in direction d. */
export function neighboursOn({ columns, rows, directions }: Grid): Int32Array {
  const neighbours = new Int32Array(directions * columns * rows);
  let entry = 0;
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      for (let d = 0; d < directions; d++) {
        neighbours[entry++] = ((y + STEPS[d].y + rows) % rows) * columns + ((x + STEPS[d].x + columns) % columns);
      }
    }
  }
  return neighbours;
}

/** The shortest distance between two fibers that lie x columns and y rows apart. */
export function distanceOn({ columns, rows }: Grid, x: number, y: number): number {
  return Math.hypot(Math.min(x, columns - x), Math.min(y, rows - y));
}

export function greatestDistanceOn(grid: Grid): number {
  return Math.max(1, distanceOn(grid, grid.columns >> 1, grid.rows >> 1));
}
