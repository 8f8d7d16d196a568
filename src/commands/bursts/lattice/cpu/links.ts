// For each fiber, the nearest one in each lattice direction that still bears load: every row and every column is a
// ring of links, from which broken fibers are taken out. shaders/lattice/links.wgsl is the twin.
import { type Grid, neighboursOn } from '../../../../model/lattice.js';

export class Links {
  /** Entry directions · i + d is the next fiber after i in direction d. */
  private readonly next: Int32Array;
  private readonly whole: Int32Array;

  /** A fiber bears load as long as its `stiffness` is above 0. */
  constructor(
    private readonly grid: Grid,
    private readonly stiffness: Float64Array,
  ) {
    this.whole = neighboursOn(grid);
    this.next = this.whole.slice();
  }

  reset(): void {
    this.next.set(this.whole);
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
    let count = 0;
    if (stiffness[fiber] > 0) sharers[count++] = fiber;
    for (let d = 0; d < directions; d += 2) {
      const own = directions * fiber + d;
      if (stiffness[next[own]] === 0) next[own] = next[directions * next[own] + d];
      if (stiffness[next[own + 1]] === 0) next[own + 1] = next[directions * next[own + 1] + d + 1];
      let ahead = next[own];
      let behind = next[own + 1];
      if (ahead === fiber || stiffness[ahead] === 0) continue;
      // Outwards on both sides at once, until the range is reached or the two meet on the far side of the line.
      for (let reached = 1; ; reached++) {
        sharers[count++] = ahead;
        if (ahead === behind) break;
        sharers[count++] = behind;
        if (reached === range || next[directions * ahead + d] === behind) break;
        ahead = next[directions * ahead + d];
        behind = next[directions * behind + d + 1];
      }
    }
    return count;
  }
}
