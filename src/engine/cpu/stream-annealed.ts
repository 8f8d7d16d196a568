// The stream method for annealed disorder: failures are drawn already in order, with no memory per fiber. Fibers of
// one failure index form a class, whose clock is the ln(strain) at which its weakest fiber fails. That fiber draws a
// new threshold and joins the next class. shaders/stream-annealed.wgsl is the twin. It makes no leaps, since its
// lanes would wait for each other. For bundles too small to leap, the two draw the same numbers.
import { binomialByHazard } from '../../model/binomial.js';
import type { Thresholds } from '../../model/distributions.js';
import { type Model, periodOf } from '../../model/model.js';
import type { Random } from '../../model/random.js';
import type { Bundle } from './bundle.js';
import { Loading } from './loading.js';
import { Tournament } from './tournament.js';

/** About as many single failures as one leap costs. */
const STRETCH = 32;
/** Below this a leap seldom pays. */
const LEAST_FIBERS_TO_LEAP = 64;

export class AnnealedStream implements Bundle {
  readonly loading: Loading;
  private readonly period: number;
  private readonly leaps: boolean;
  private readonly clocks: Tournament;
  /** The cumulative hazard of the weakest threshold in each class. */
  private readonly hazards: Float64Array;
  /** Two for each failure: one for the class that the fiber leaves, one for its new threshold. */
  private readonly exponentials = new Float64Array(2 * STRETCH);
  private used = 2;
  private firstDraw = 0;
  private now = -Infinity;

  constructor(
    private readonly model: Model,
    private readonly thresholds: Thresholds,
    private readonly random: Random,
    onBurst: (size: number) => void,
  ) {
    this.period = periodOf(model);
    this.leaps = model.fibers >= LEAST_FIBERS_TO_LEAP;
    this.refill();
    this.hazards = new Float64Array(model.kmax + 1).fill(Infinity);
    this.hazards[0] = this.exponentials[0] / model.fibers;
    // No threshold is below this, so a fiber that reaches kmax just stays there.
    this.hazards[model.kmax] = 0;
    this.clocks = new Tournament(model.kmax);
    this.clocks.set(0, thresholds.logThreshold(this.hazards[0]));
    this.loading = new Loading(model, this.clocks.earliest, onBurst);
  }

  advance(failures: number): void {
    const { loading, leaps } = this;
    for (let done = 0; done < failures && !loading.finished; done += STRETCH) {
      const before = this.now;
      this.failOneByOne();
      // The choice looks only at the past, never at a clock, so the process stays exact.
      if (leaps && !loading.finished && loading.horizon() - this.now > this.now - before) this.leap();
    }
  }

  private refill(): void {
    if (this.leaps) this.random.fillFromSerial(this.exponentials);
    else this.random.fillFromStream(this.firstDraw, this.exponentials);
    this.firstDraw += STRETCH;
  }

  private failOneByOne(): void {
    const { loading, clocks, hazards, exponentials, period } = this;
    const { logThreshold } = this.thresholds;
    let { used, now } = this;
    let k = 0;
    let overloaded = false;
    for (let done = 0; overloaded || (done < STRETCH && !loading.finished); done++, used += 2) {
      if (used === exponentials.length) {
        this.refill();
        used = 0;
      }
      // A fiber whose new threshold lies below its load fails at once, and never held its class's clock.
      if (!overloaded) {
        k = clocks.winner;
        now = clocks.earliest;
        const left = loading.members[k] - 1;
        // H_(j+1) = H_(j) + E / (fibers left)
        hazards[k] = left > 0 ? hazards[k] + exponentials[used] / left : Infinity;
        clocks.set(k, left > 0 ? logThreshold(hazards[k]) + k * period : Infinity);
      }
      loading.fail(-1, k++, now);
      const hazard = exponentials[used + 1];
      overloaded = false;
      if (hazard < hazards[k]) {
        const time = logThreshold(hazard) + k * period;
        overloaded = time <= now;
        if (!overloaded) {
          hazards[k] = hazard;
          clocks.set(k, time);
        }
      }
    }
    this.used = used;
    this.now = now;
  }

  /** Inside a burst the order of failures is of no account, so all up to the horizon are drawn as binomial counts. */
  private leap(): void {
    const { loading, hazards, random, period } = this;
    const { hazard, logThreshold } = this.thresholds;
    const { members, lowest } = loading;
    const last = this.model.kmax - 1;
    for (let k = lowest; k <= Math.min(loading.highest, last); k++) hazards[k] = hazard(this.now - k * period);
    for (let crossed = Infinity; crossed >= STRETCH && !loading.finished;) {
      this.now = loading.horizon();
      crossed = 0;
      for (let k = loading.lowest, arrivals = 0; k <= Math.min(loading.highest, last); k++) {
        const reached = hazard(this.now - k * period);
        // Earlier members are known to have borne the load so far; arrivals have new thresholds.
        const earlier = binomialByHazard(random, members[k] - arrivals, reached - hazards[k]);
        arrivals = earlier + binomialByHazard(random, arrivals, reached);
        loading.failWithinBurst(k, arrivals);
        hazards[k] = reached;
        crossed += arrivals;
      }
      loading.weigh();
    }
    for (let k = lowest; k <= Math.min(loading.highest, last); k++) {
      hazards[k] = members[k] > 0 ? hazards[k] - Math.log(random.nextUniform()) / members[k] : Infinity;
      this.clocks.set(k, members[k] > 0 ? logThreshold(hazards[k]) + k * period : Infinity);
    }
  }
}
