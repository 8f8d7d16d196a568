// Perimeter sharing on the ring (Harlow and Phoenix). shaders/lattice/perimeter.wgsl is the twin.
// An intact fiber bears its own load F / N, and half of that of each broken fiber in the gaps on either side:
//
//     ●  ×  ×  ×  ●  ×  ●        the middle one bears (F / N) (1 + 3/2 + 1/2) = (F / N) (4 + 2) / 2,
//     ├─────4─────┼──2──┤        which is half the distance between its intact neighbours
//
// A load only ever rises, so the fibers of a burst may break in any order.
import { gridOf } from '../../../../model/lattice.js';
import type { Model } from '../../../../model/model.js';
import type { LatticeBundle } from './bundle.js';
import { Fibers, TIE } from './fibers.js';
import { Links } from './links.js';
import type { FiberThresholds } from './thresholds.js';
import { Watch } from './watch.js';

export class RingPerimeterBundle implements LatticeBundle {
  readonly fibers: Fibers;
  private readonly links: Links;
  private readonly watch: Watch;
  /** The fibers that the running burst has yet to break. One may be there twice. */
  private readonly overloaded: number[] = [];

  constructor(private readonly model: Model) {
    this.fibers = new Fibers(model);
    this.links = new Links(gridOf(model), this.fibers.stiffness);
    this.watch = new Watch(model.fibers, (fiber) => this.stressAtFailure(fiber));
  }

  reset(thresholds: FiberThresholds): void {
    this.fibers.reset(thresholds);
    this.overloaded.length = 0;
    this.links.reset();
    this.watch.reset(this.fibers.limit);
  }

  nextForce(): number {
    return this.model.fibers * this.stressAtFailure(this.watch.weakest());
  }

  startBurst(): void {
    this.fibers.startBurst(this.nextForce());
    this.overloaded.push(this.watch.weakest());
    if (this.fibers.thresholds.given) this.watch.takeWeakest((fiber) => this.listIfOverloaded(fiber));
  }

  advance(): boolean {
    const { fibers, links } = this;
    const fiber = this.overloaded.pop() as number;
    if (fibers.stiffness[fiber] > 0) {
      // Its neighbours will bear more than it did. If no fiber can, the gap grows without end.
      if (fibers.force * this.concentration(fiber) > this.model.fibers * fibers.greatestDrawn) fibers.doom();
      fibers.fail(fiber, 0);
      links.remove(fiber);
      this.watch.touch(fiber);
      for (let direction = 0; direction < 2; direction++) {
        this.watch.touch(links.after(fiber, direction));
        this.listIfOverloaded(links.after(fiber, direction));
      }
    }
    return this.overloaded.length > 0;
  }

  loadsAt(force: number): Float64Array {
    return this.fibers.stiffness.map(
      (intact, fiber) => (intact * this.concentration(fiber) * force) / this.model.fibers,
    );
  }

  /** Its load over F / N. The last fiber is its own neighbour, once round the ring on either side. */
  private concentration(fiber: number): number {
    const ahead = this.links.after(fiber, 0) - fiber;
    const behind = fiber - this.links.after(fiber, 1);
    const { fibers } = this.model;
    return ((ahead > 0 ? ahead : ahead + fibers) + (behind > 0 ? behind : behind + fibers)) / 2;
  }

  private stressAtFailure(fiber: number): number {
    return this.fibers.limit[fiber] / this.concentration(fiber);
  }

  private listIfOverloaded(fiber: number): boolean {
    const isOverloaded = this.fibers.force >= this.model.fibers * this.stressAtFailure(fiber) * (1 - TIE);
    if (isOverloaded) this.overloaded.push(fiber);
    return isOverloaded;
  }
}
