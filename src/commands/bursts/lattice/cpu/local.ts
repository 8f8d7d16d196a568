// Local sharing: the load that a fiber sheds goes to itself and to its nearest neighbours that still bear load.
// shaders/lattice/local.wgsl is the twin.
//
// Loading adds the same strain to every fiber, so a fiber's strain is kept in two parts:
//
//     strain = common + extra        it fails once   common ≥ limit − extra
//
// Loading changes only `common`, and a failure only the `extra` of a few fibers. Neither costs O(N).
import { gridOf } from '../../../../model/lattice.js';
import type { Model } from '../../../../model/model.js';
import type { LatticeBundle } from './bundle.js';
import { Fibers } from './fibers.js';
import { Links } from './links.js';
import type { FiberThresholds } from './thresholds.js';
import { Watch } from './watch.js';

export class LocalBundle implements LatticeBundle {
  readonly fibers: Fibers;
  private common = 0;
  private readonly extra: Float64Array;
  private readonly links: Links;
  private readonly watch: Watch;
  /** The fibers that fail in the next generation. */
  private overloaded: Int32Array;
  private overloadedCount = 0;
  private readonly isListed: Uint8Array;
  /** Those of the running generation, and what each sheds. */
  private failing: Int32Array;
  private readonly sheds: Float64Array;
  private readonly sharers: Int32Array;
  /**
   * On a dry ring, a shed that alone breaks all its sharers goes on to the next sharers as a whole, since they border
   * the same gap. It breaks those too, and so on round the ring.
   */
  private readonly fatalRise: number;

  constructor(
    model: Model,
    private readonly range: number,
  ) {
    this.fibers = new Fibers(model);
    this.extra = new Float64Array(model.fibers);
    this.links = new Links(gridOf(model), this.fibers.stiffness);
    this.watch = new Watch(model.fibers, (fiber) => this.commonAtFailure(fiber));
    this.overloaded = new Int32Array(model.fibers + 1);
    this.isListed = new Uint8Array(model.fibers);
    this.failing = new Int32Array(model.fibers + 1);
    this.sheds = new Float64Array(model.fibers);
    this.sharers = new Int32Array(Math.min(model.fibers, 4 * range + 1));
    this.fatalRise = model.lattice === 'ring' && model.a === 0 ? this.fibers.greatestDrawn : Infinity;
  }

  reset(thresholds: FiberThresholds): void {
    this.fibers.reset(thresholds);
    this.common = this.overloadedCount = 0;
    this.extra.fill(0);
    this.isListed.fill(0);
    this.links.reset();
    this.watch.reset(this.fibers.limit);
  }

  nextForce(): number {
    const rise = Math.max(0, this.commonAtFailure(this.watch.weakest()) - this.common);
    return this.fibers.force + rise * this.fibers.totalStiffness();
  }

  startBurst(): void {
    this.fibers.startBurst(this.nextForce());
    const first = this.watch.weakest();
    this.common = Math.max(this.common, this.commonAtFailure(first));
    this.listIf(true, first);
    if (this.fibers.thresholds.given) this.listAllOverloaded();
  }

  advance(): boolean {
    const { fibers, sheds, watch } = this;
    const failing = this.overloaded;
    const count = this.overloadedCount;
    this.overloaded = this.failing;
    this.overloadedCount = 0;
    this.failing = failing;
    fibers.duration++;
    for (let i = 0; i < count; i++) {
      const fiber = failing[i];
      this.isListed[fiber] = 0;
      sheds[i] = fibers.fail(fiber, this.common + this.extra[fiber]);
      if (fibers.stiffness[fiber] === 0) this.links.remove(fiber);
      watch.touch(fiber);
    }
    if (fibers.failuresLeft === 0 && !fibers.model.residual) return false;
    let unclaimed = 0;
    for (let i = count - 1; i >= 0; i--) unclaimed += this.handOn(failing[i], sheds[i]);
    if (unclaimed > 0) {
      this.common += unclaimed / fibers.totalStiffness();
      this.listAllOverloaded();
    }
    return this.overloadedCount > 0;
  }

  loadsAt(force: number): Float64Array {
    const { fibers } = this;
    const common = this.common + (force - fibers.force) / fibers.totalStiffness();
    return fibers.stiffness.map((stiffness, fiber) => stiffness * (common + this.extra[fiber]));
  }

  private commonAtFailure(fiber: number): number {
    return this.fibers.limit[fiber] - this.extra[fiber];
  }

  /** Raises the strain of each sharer by shed / Σ w. Returns the load for all fibers to share, if there is no sharer. */
  private handOn(from: number, shed: number): number {
    const { fibers, sharers, extra } = this;
    const count = this.links.sharersOf(from, this.range, sharers);
    if (count === 0) return shed;
    let stiffness = 0;
    for (let i = 0; i < count; i++) stiffness += fibers.stiffness[sharers[i]];
    const rise = shed / stiffness;
    if (rise > this.fatalRise) fibers.doom();
    for (let i = 0; i < count; i++) {
      const fiber = sharers[i];
      extra[fiber] += rise;
      this.watch.touch(fiber);
      this.listIf(fibers.isOverloaded(fiber, this.common + extra[fiber]), fiber);
    }
    return 0;
  }

  /** With no branch, which the processor would often guess wrongly. */
  private listIf(isOverloaded: boolean, fiber: number): void {
    const isNew = +isOverloaded & ~this.isListed[fiber];
    this.isListed[fiber] |= isNew;
    this.overloaded[this.overloadedCount] = fiber;
    this.overloadedCount += isNew;
  }

  private listAllOverloaded(): void {
    this.watch.takeWeakest((fiber) => {
      const isOverloaded = this.fibers.isOverloaded(fiber, this.common + this.extra[fiber]);
      this.listIf(isOverloaded, fiber);
      return isOverloaded;
    });
  }
}
