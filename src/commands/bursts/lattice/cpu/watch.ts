// Keeps track of which fiber is the next to fail. The fibers that a burst touches are only noted, and take their new
// places in the tournament when it has settled. So the collapse, which holds most failures, costs O(1) for each.
import { Tournament } from '../../cpu/tournament.js';

export class Watch {
  private readonly tournament: Tournament;
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private count = 0;

  /** The fiber with the least key fails next. */
  constructor(
    fibers: number,
    private readonly keyOf: (fiber: number) => number,
  ) {
    this.tournament = new Tournament(fibers, () => 0);
    this.isTouched = new Uint8Array(fibers);
    this.touched = new Int32Array(fibers + 1);
  }

  reset(keys: Float64Array): void {
    this.tournament.load(keys);
    this.isTouched.fill(0);
    this.count = 0;
  }

  /** Its key has changed. */
  touch(fiber: number): void {
    // With no branch: whether it was touched before is a coin toss.
    this.touched[this.count] = fiber;
    this.count += 1 - this.isTouched[fiber];
    this.isTouched[fiber] = 1;
  }

  weakest(): number {
    for (let i = 0; i < this.count; i++) {
      const fiber = this.touched[i];
      this.isTouched[fiber] = 0;
      this.tournament.update(fiber, this.keyOf(fiber));
    }
    this.count = 0;
    return this.tournament.winner;
  }

  /** Shows `accept` the fibers from the weakest on, until it says no. */
  takeWeakest(accept: (fiber: number) => boolean): void {
    const { tournament } = this;
    for (let fiber = this.weakest(); tournament.earliest < Infinity && accept(fiber); fiber = tournament.winner) {
      tournament.set(fiber, Infinity);
      this.touch(fiber);
    }
  }
}
