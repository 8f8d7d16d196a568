// For each fiber, the nearest one in each lattice direction that still bears load: every row and every column is a
// ring of links, from which broken fibers are taken out. shaders/lattice/links.wgsl is the twin.
import { type Grid, neighboursOn } from '../../../../model/lattice.js';

export class Links {
  /** Entry directions · i + d is the next fiber after i in direction d. */
  private readonly next: Int32Array;
  private readonly whole: Int32Array;
  /** How many fibers bear load in each row, and then in each column. */
  private readonly bearing: Int32Array;

  /** A fiber bears load as long as its `stiffness` is above 0. */
  constructor(
    private readonly grid: Grid,
    private readonly stiffness: Float64Array,
  ) {
    this.whole = neighboursOn(grid);
    this.next = this.whole.slice();
    this.bearing = new Int32Array(grid.directions === 4 ? grid.rows + grid.columns : 1);
  }

  reset(): void {
    this.next.set(this.whole);
    this.bearing.fill(this.grid.columns);
  }

  /** The row of a fiber for the directions 0 and 1, and its column for 2 and 3. */
  private lineOf(fiber: number, direction: number): number {
    const { columns, rows } = this.grid;
    return direction < 2 ? (fiber / columns) | 0 : rows + (fiber % columns);
  }

  after(fiber: number, direction: number): number {
    return this.next[this.grid.directions * fiber + direction];
  }

  /** The fiber keeps its own links, so that it can still find who is to take its load. */
  remove(fiber: number): void {
    const { next } = this;
    const { directions } = this.grid;
    for (let d = 0; d < directions; d += 2) {
      const ahead = next[directions * fiber + d];
      const behind = next[directions * fiber + d + 1];
      next[directions * behind + d] = ahead;
      next[directions * ahead + d + 1] = behind;
      this.bearing[this.lineOf(fiber, d)]--;
    }
  }

  /**
   * Lists those that bear load among the fiber itself and its `range` nearest in each direction, and returns their number.
   * Of fibers that were removed together, ask for the last first: a link to a fiber that was removed later is then
   * mended in one step, from that fiber's own link.
   */
  sharersOf(fiber: number, range: number, sharers: Int32Array): number {
    const { next, stiffness } = this;
    const { directions } = this.grid;
    const itself = stiffness[fiber] > 0 ? 1 : 0;
    let count = itself;
    sharers[0] = fiber;
    // The others in the line that have not been met. Where they are few, the first direction takes them all.
    let others = 0;
    for (let d = 0; d < directions; d++) {
      if (d % 2 === 0) others = this.bearing[this.lineOf(fiber, d)] - itself;
      let at = next[directions * fiber + d];
      if (stiffness[at] === 0) at = next[directions * fiber + d] = next[directions * at + d];
      for (let met = 0; met < range && others > 0; met++, others--) {
        sharers[count++] = at;
        at = next[directions * at + d];
      }
    }
    return count;
  }
}
