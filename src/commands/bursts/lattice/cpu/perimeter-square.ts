// Perimeter sharing on any lattice (Sinha, Kjellstadli and Hansen). It has no shader.
// An intact fiber bears (F / N)(1 + Σ s / h), over the clusters that it touches. A load may fall when clusters join, so
// the order matters: the fiber that needs the least force breaks first.
//
// Each failure changes s / h of one cluster, and so the load on its whole rim. For a large cluster the change is tiny.
// So each cluster has a ceiling a little above its s / h, and the tournament holds the stress that a fiber would need
// under the ceilings. That is a lower bound, which stays true until s / h reaches its ceiling, and only then is the rim
// worked out anew. The weakest fiber is found exactly, among the few whose bounds are low enough.
import { gridOf } from '../../../../model/lattice.js';
import type { Model } from '../../../../model/model.js';
import { Tournament } from '../../cpu/tournament.js';
import type { LatticeBundle } from './bundle.js';
import { Fibers, TIE } from './fibers.js';
import { Holes } from './holes.js';
import type { FiberThresholds } from './thresholds.js';

/**
 * A ceiling leaves a load the room to grow by the share ROOM / √N. A rim of N fibers is then worked out about every √N
 * failures, and about √N fibers are looked at for each, so a failure costs O(√N) at most.
 */
const ROOM = 2;

export class PerimeterBundle implements LatticeBundle {
  readonly fibers: Fibers;
  private readonly holes: Holes;
  private readonly ceiling: Float64Array;
  private readonly bounds: Tournament;
  private weakest = 0;
  private readonly moved: number[] = [];

  constructor(private readonly model: Model) {
    this.fibers = new Fibers(model);
    this.holes = new Holes(gridOf(model));
    this.ceiling = new Float64Array(model.fibers);
    this.bounds = new Tournament(model.fibers, () => 0);
  }

  reset(thresholds: FiberThresholds): void {
    this.fibers.reset(thresholds);
    this.holes.reset();
    this.bounds.load(this.fibers.limit);
    this.weakest = this.bounds.winner;
  }

  nextForce(): number {
    return this.model.fibers * this.stressAtFailure(this.weakest);
  }

  startBurst(): void {
    this.fibers.startBurst(this.nextForce());
  }

  advance(): boolean {
    const { fibers, holes, moved, ceiling } = this;
    fibers.fail(this.weakest, 0);
    if (fibers.failuresLeft === 0) return false;
    this.bounds.set(this.weakest, Infinity);
    moved.length = 0;
    const root = holes.break(this.weakest, moved);
    const share = holes.size[root] / holes.rimSize[root];
    const room = (ROOM * (1 + share)) / Math.sqrt(this.model.fibers);
    const keepsCeiling = root !== this.weakest && share <= ceiling[root] && ceiling[root] <= share + 2 * room;
    if (!keepsCeiling) ceiling[root] = share + room;
    for (const fiber of keepsCeiling ? moved : holes.intactRimOf(root)) this.updateBound(fiber);
    this.weakest = this.bounds.leastOf(this.stressAtFailure);
    return fibers.force >= this.nextForce() * (1 - TIE);
  }

  loadsAt(force: number): Float64Array {
    const stress = force / this.model.fibers;
    return this.fibers.stiffness.map((intact, fiber) => (intact ? stress * this.concentration(fiber) : 0));
  }

  /** Its load over F / N. */
  private concentration(fiber: number): number {
    const { size, rimSize, found } = this.holes;
    let concentration = 1;
    for (let i = this.holes.around(fiber) - 1; i >= 0; i--) concentration += size[found[i]] / rimSize[found[i]];
    return concentration;
  }

  private readonly stressAtFailure = (fiber: number): number => this.fibers.limit[fiber] / this.concentration(fiber);

  private updateBound(fiber: number): void {
    let concentration = 1;
    for (let i = this.holes.around(fiber) - 1; i >= 0; i--) concentration += this.ceiling[this.holes.found[i]];
    this.bounds.update(fiber, this.fibers.limit[fiber] / concentration);
  }
}
