// The clusters of broken fibers as they grow and join, each with its size s and its rim: the h intact fibers that touch it.
import { type Grid, neighboursOn } from '../../../../model/lattice.js';

export class Holes {
  /** These three hold for the one fiber that names a cluster, its root. */
  readonly size: Int32Array;
  readonly rimSize: Int32Array;
  /** A rim may still list fibers that have broken since. */
  private readonly rims: (number[] | undefined)[];
  /** The way to the root. -1 for an intact fiber. */
  private readonly parent: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly directions: number;
  /** Filled by `around`. */
  readonly found = new Int32Array(4);

  constructor(grid: Grid) {
    const fibers = grid.columns * grid.rows;
    this.size = new Int32Array(fibers);
    this.rimSize = new Int32Array(fibers);
    this.rims = new Array(fibers);
    this.parent = new Int32Array(fibers);
    this.neighbours = neighboursOn(grid);
    this.directions = grid.directions;
  }

  reset(): void {
    this.parent.fill(-1);
    this.rims.fill(undefined);
  }

  /** Puts the roots of the distinct clusters that a fiber touches into `found`, and returns their number. */
  around(fiber: number): number {
    const { parent, found, directions } = this;
    let count = 0;
    for (let d = 0; d < directions; d++) {
      let root = this.neighbours[directions * fiber + d];
      if (parent[root] < 0) continue;
      // Each fiber on the way skips its parent, which halves the way for the next time.
      while (parent[root] !== root) root = parent[root] = parent[parent[root]];
      let i = 0;
      while (i < count && found[i] !== root) i++;
      if (i === count) found[count++] = root;
    }
    return count;
  }

  intactRimOf(root: number): number[] {
    const rim = this.rims[root] as number[];
    let kept = 0;
    for (const fiber of rim) if (this.parent[fiber] < 0) rim[kept++] = fiber;
    rim.length = kept;
    return rim;
  }

  /**
   * Breaks a fiber, which joins the clusters round it into the one with the longest rim, and returns that one's root.
   * `moved` gets the fibers on the rims of all the others, the broken fiber's own included.
   */
  break(fiber: number, moved: number[]): number {
    const { size, rimSize, parent, directions } = this;
    const count = this.around(fiber);
    const joined = [fiber];
    for (let i = 0; i < count; i++) joined.push(this.found[i]);
    const ownRim: number[] = [];
    parent[fiber] = fiber;
    for (let d = 0; d < directions; d++) {
      const neighbour = this.neighbours[directions * fiber + d];
      if (parent[neighbour] < 0 && !ownRim.includes(neighbour)) ownRim.push(neighbour);
    }
    this.rims[fiber] = ownRim;
    size[fiber] = 1;
    rimSize[fiber] = ownRim.length;
    let root = fiber;
    for (let i = 1; i <= count; i++) if (--rimSize[joined[i]] > rimSize[root]) root = joined[i];
    for (const other of joined) if (other !== root) this.absorb(root, other, moved);
    return root;
  }

  private absorb(root: number, other: number, moved: number[]): void {
    for (const fiber of this.intactRimOf(other)) {
      moved.push(fiber);
      if (this.touches(fiber, root)) continue;
      this.rims[root]?.push(fiber);
      this.rimSize[root]++;
    }
    this.parent[other] = root;
    this.size[root] += this.size[other];
    this.rims[other] = undefined;
  }

  private touches(fiber: number, root: number): boolean {
    for (let i = this.around(fiber) - 1; i >= 0; i--) if (this.found[i] === root) return true;
    return false;
  }
}
