// Clusters: the sets of fibers that have failed at least once, joined through lattice neighbours.
import { type Grid, neighboursOn, STEPS } from '../../../model/lattice.js';

export interface ClusterShape {
  /** The intact fibers that touch it. */
  perimeter: number;
  /** It meets itself after going round the periodic lattice. */
  spans: boolean;
  /** The root mean square distance of its fibers from their centre. One that spans has no centre. */
  radiusOfGyration: number | null;
}

export class ClusterFinder {
  private readonly neighbours: Int32Array;
  /** 1 for a failed fiber that no cluster has taken yet. */
  private readonly isFree: Uint8Array;
  private readonly members: Int32Array;

  constructor(private readonly grid: Grid) {
    this.neighbours = neighboursOn(grid);
    this.isFree = new Uint8Array(grid.columns * grid.rows);
    this.members = new Int32Array(grid.columns * grid.rows);
  }

  /** Shows `visit` the fibers of each cluster, each after a neighbour of its own. The list lasts only for that call. */
  forEach(hasFailed: (fiber: number) => boolean, visit: (members: Int32Array) => void): void {
    const { isFree, members, neighbours } = this;
    const { directions } = this.grid;
    for (let fiber = 0; fiber < isFree.length; fiber++) isFree[fiber] = Number(hasFailed(fiber));
    for (let first = 0; first < isFree.length; first++) {
      if (!isFree[first]) continue;
      isFree[first] = 0;
      members[0] = first;
      let size = 1;
      for (let done = 0; done < size; done++) {
        for (let d = 0; d < directions; d++) {
          const neighbour = neighbours[directions * members[done] + d];
          if (isFree[neighbour]) members[size++] = neighbour;
          isFree[neighbour] = 0;
        }
      }
      visit(members.subarray(0, size));
    }
  }

  /** Lays a cluster out on the endless plane, step by step from its first fiber. It spans if a fiber gets two places. */
  shapeOf(members: Int32Array): ClusterShape {
    const { directions } = this.grid;
    const indexOf = new Map(Array.from(members, (fiber, i) => [fiber, i]));
    const [x, y] = [0, 1].map(() => new Float64Array(members.length).fill(NaN).fill(0, 0, 1));
    const rim = new Set<number>();
    let spans = false;
    members.forEach((fiber, i) => {
      for (let d = 0; d < directions; d++) {
        const neighbour = this.neighbours[directions * fiber + d];
        const j = indexOf.get(neighbour);
        if (j === undefined) rim.add(neighbour);
        else if (Number.isNaN(x[j])) [x[j], y[j]] = [x[i] + STEPS[d].x, y[i] + STEPS[d].y];
        else spans ||= x[j] !== x[i] + STEPS[d].x || y[j] !== y[i] + STEPS[d].y;
      }
    });
    return { perimeter: rim.size, spans, radiusOfGyration: spans ? null : Math.sqrt(varianceOf(x) + varianceOf(y)) };
  }
}

function varianceOf(values: Float64Array): number {
  const mean = values.reduce((total, value) => total + value) / values.length;
  return values.reduce((total, value) => total + (value - mean) ** 2, 0) / values.length;
}
