// Power-law sharing: the load shed by fiber j raises every strain, by  shed · G_ij / Σ_k G_kj w_k  with G = r^-γ.
// shaders/lattice/power.wgsl is the twin.
import { distanceOn, type Grid, gridOf } from '../../../../model/lattice.js';
import type { Model } from '../../../../model/model.js';
import type { LatticeBundle } from './bundle.js';
import { Fibers } from './fibers.js';
import type { FiberThresholds } from './thresholds.js';

/**
 * G for fibers that lie x columns and y rows apart, at entry 2 · columns · y + x. Each row is there twice, so that a
 * row of fibers meets an unbroken stretch of it wherever the failing fiber is.
 */
export function weightsOn(grid: Grid, gamma: number): Float64Array {
  const { columns, rows } = grid;
  return new Float64Array(2 * columns * rows).map((_, entry) => {
    const distance = distanceOn(grid, entry % columns, Math.floor(entry / (2 * columns)));
    return distance === 0 ? 1 : distance ** -gamma;
  });
}

export class PowerBundle implements LatticeBundle {
  readonly fibers: Fibers;
  private readonly grid: Grid;
  private readonly weights: Float64Array;
  private readonly strain: Float64Array;
  /** The fibers that fail in the next generation, and what each sheds. */
  private readonly overloaded: Int32Array;
  private overloadedCount = 0;
  private readonly sheds: Float64Array;
  /** The least strain that must be added for a fiber to fail. */
  private leastMargin = 0;

  constructor(model: Model, gamma: number) {
    this.fibers = new Fibers(model);
    this.grid = gridOf(model);
    this.weights = weightsOn(this.grid, gamma);
    this.strain = new Float64Array(model.fibers);
    this.overloaded = new Int32Array(model.fibers);
    this.sheds = new Float64Array(model.fibers);
  }

  reset(thresholds: FiberThresholds): void {
    this.fibers.reset(thresholds);
    this.strain.fill(0);
    this.search(0);
  }

  nextForce(): number {
    return this.fibers.force + this.leastMargin * this.fibers.totalStiffness();
  }

  startBurst(): void {
    this.fibers.startBurst(this.nextForce());
    this.search(this.leastMargin);
  }

  advance(): boolean {
    const { fibers, overloaded, overloadedCount, sheds, strain } = this;
    fibers.duration++;
    for (let i = 0; i < overloadedCount; i++) sheds[i] = fibers.fail(overloaded[i], strain[overloaded[i]]);
    if (fibers.failuresLeft === 0 && !fibers.model.residual) return false;
    for (let i = 0; i < overloadedCount; i++)
      this.handOn(overloaded[i], sheds[i] / this.stiffnessAround(overloaded[i]));
    this.search(0);
    return this.overloadedCount > 0;
  }

  loadsAt(force: number): Float64Array {
    const { fibers } = this;
    const rise = (force - fibers.force) / fibers.totalStiffness();
    return fibers.stiffness.map((stiffness, fiber) => stiffness * (this.strain[fiber] + rise));
  }

  /** Adds a strain to every fiber, and lists those that are then overloaded. */
  private search(rise: number): void {
    const { fibers, strain, overloaded } = this;
    const { limit } = fibers;
    let count = 0;
    let least = Infinity;
    for (let fiber = 0; fiber < strain.length; fiber++) {
      const own = (strain[fiber] += rise);
      if (limit[fiber] - own < least) least = limit[fiber] - own;
      if (fibers.isOverloaded(fiber, own)) overloaded[count++] = fiber;
    }
    this.overloadedCount = count;
    this.leastMargin = least;
  }

  /** The entry of `weights` for the first fiber of a row, as seen from the fiber `from`. */
  private firstWeight(from: number, row: number): number {
    const { columns, rows } = this.grid;
    const rowsApart = (row + rows - ((from / columns) | 0)) % rows;
    return 2 * columns * rowsApart + columns - (from % columns);
  }

  /** Σ_k G_kj w_k */
  private stiffnessAround(from: number): number {
    const { weights } = this;
    const { stiffness } = this.fibers;
    const { columns, rows } = this.grid;
    let total = 0;
    for (let row = 0, fiber = 0; row < rows; row++) {
      let entry = this.firstWeight(from, row);
      const end = fiber + columns;
      // Four at a time, since each addition to the total must wait for the one before.
      for (; fiber + 3 < end; fiber += 4, entry += 4) {
        const firstTwo = weights[entry] * stiffness[fiber] + weights[entry + 1] * stiffness[fiber + 1];
        total += firstTwo + (weights[entry + 2] * stiffness[fiber + 2] + weights[entry + 3] * stiffness[fiber + 3]);
      }
      for (; fiber < end; fiber++) total += weights[entry++] * stiffness[fiber];
    }
    return total;
  }

  private handOn(from: number, rise: number): void {
    const { weights, strain } = this;
    const { columns, rows } = this.grid;
    for (let row = 0, fiber = 0; row < rows; row++) {
      let entry = this.firstWeight(from, row);
      for (const end = fiber + columns; fiber < end; fiber++) strain[fiber] += weights[entry++] * rise;
    }
  }
}
