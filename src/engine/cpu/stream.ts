// The stream method: failures are drawn already in order, with no memory per fiber. Fibers of one failure index form
// a class, whose clock is the ln(strain) at which its weakest fiber fails. shaders/stream*.wgsl are the twins, and
// draw the same numbers.
import type { Thresholds } from '../../model/distributions.js';
import { type Model, periodOf } from '../../model/model.js';
import type { Random } from '../../model/random.js';
import type { Bundle } from './bundle.js';
import { Loading } from './loading.js';
import { Tournament } from './tournament.js';

abstract class StreamBundle implements Bundle {
  readonly loading: Loading;
  protected readonly period: number;
  protected readonly clocks: Tournament;
  /** The cumulative hazard of the weakest threshold in each class. */
  protected readonly hazards: Float64Array;

  constructor(
    protected readonly model: Model,
    protected readonly thresholds: Thresholds,
    protected readonly random: Random,
    onBurst: (size: number) => void,
  ) {
    this.period = periodOf(model);
    this.clocks = new Tournament(model.kmax);
    this.hazards = new Float64Array(model.kmax).fill(Infinity);
    random.drawForStream(0);
    this.setWeakest(0, random.exponential(0) / model.fibers);
    this.loading = new Loading(model, this.clocks.earliest, onBurst);
  }

  abstract advance(failures: number): void;

  /** When the threshold of this hazard is met by a fiber of index k. */
  protected timeOf(hazard: number, k: number): number {
    return hazard === Infinity ? Infinity : this.thresholds.logThreshold(hazard) + k * this.period;
  }

  protected setWeakest(k: number, hazard: number): void {
    this.hazards[k] = hazard;
    this.clocks.set(k, this.timeOf(hazard, k));
  }

  /** H_(j+1) = H_(j) + E / (fibers left) */
  protected dropWeakest(k: number, left: number): void {
    this.setWeakest(k, this.hazards[k] + this.random.exponential(0) / left);
  }
}

/** A fiber that fails draws a new threshold and joins the next class, whose clock it takes over if it is weakest. */
export class AnnealedStream extends StreamBundle {
  private draws = 0;

  advance(failures: number): void {
    const { loading, clocks, random, hazards } = this;
    const { kmax } = this.model;
    for (const until = this.draws + failures; this.draws < until && !loading.finished; ) {
      const now = clocks.earliest;
      let k = clocks.winner;
      random.drawForStream(++this.draws);
      this.dropWeakest(k, loading.members[k] - 1);
      for (;;) {
        loading.fail(-1, k++, now);
        if (k === kmax) break;
        const hazard = random.exponential(1);
        if (hazard >= hazards[k]) break;
        if (this.timeOf(hazard, k) > now) {
          this.setWeakest(k, hazard);
          break;
        }
        // The new threshold lies below the fiber's load.
        random.drawForStream(++this.draws);
      }
    }
  }
}

/** Every class is a cursor into the one sorted sequence of thresholds, which it replays from the generator. */
export class QuenchedStream extends StreamBundle {
  /** How many fibers each cursor has passed. */
  private readonly ranks = new Int32Array(this.model.kmax);
  private readonly weakest = this.hazards[0];

  advance(failures: number): void {
    const { loading, clocks, ranks } = this;
    const { kmax, fibers } = this.model;
    for (let done = 0; done < failures && !loading.finished; done++) {
      const k = clocks.winner;
      const rank = ranks[k]++;
      loading.fail(rank, k, clocks.earliest);
      this.random.drawForStream(rank + 1);
      this.dropWeakest(k, fibers - rank - 1);
      if (rank === 0 && k + 1 < kmax) this.setWeakest(k + 1, this.weakest);
      if (rank + 1 === fibers) this.crossPlateau();
    }
  }

  /** With no fiber intact, each period repeats the last with every index one higher, and starts no burst. */
  private crossPlateau(): void {
    const periods = this.model.kmax - this.loading.highest - 2;
    if (periods <= 0) return;
    this.loading.skip(periods);
    this.ranks.copyWithin(periods, 0);
    this.hazards.copyWithin(periods, 0).fill(Infinity, 0, periods);
    this.clocks.setAll((k) => this.timeOf(this.hazards[k], k));
  }
}
