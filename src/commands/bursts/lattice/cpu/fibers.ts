// The fibers of a bundle on a lattice, and what a failure does to one of them. The rules of sharing all work on this.
// shaders/lattice/fibers.wgsl is the twin. Strains and loads are in units of the distribution's scale.
import { thresholdsOf } from '../../../../model/distributions.js';
import { type Model, stiffnessOf } from '../../../../model/model.js';
import { GREATEST_HAZARD } from '../../../../numerics/random.js';
import type { FiberThresholds } from './thresholds.js';

/**
 * A load within this share of its threshold has met it. Quenched fibers can return to their thresholds exactly, as
 * under global sharing, and rounding must not decide what then happens.
 */
export const TIE = 1e-11;

export class Fibers {
  thresholds!: FiberThresholds;
  readonly stiffness: Float64Array;
  /** The strain at which a fiber fails next: threshold / stiffness, or Infinity after its last failure. */
  readonly limit: Float64Array;
  readonly failureIndex: Uint16Array;
  /** The number of the burst, from 1, in which a fiber first failed. 0 while it is intact. */
  readonly firstBurst: Int32Array;
  /** The failures so far, and those still to come. */
  failures = 0;
  failuresLeft = 0;
  /** The bursts that have started, and the figures of the latest. */
  bursts = 0;
  force = 0;
  size = 0;
  duration = 0;
  energy = 0;

  /** w_k, and the number of fibers of each failure index k. */
  private readonly stiffnesses: Float64Array;
  private readonly members: Float64Array;
  private readonly keepsThresholds: boolean;
  /** No drawn threshold is greater. */
  readonly greatestDrawn: number;
  /** The greatest force that the fibers could still bear, were it shared out in the best way. */
  private capacity = 0;

  constructor(readonly model: Model) {
    this.stiffness = new Float64Array(model.fibers);
    this.limit = new Float64Array(model.fibers);
    this.failureIndex = new Uint16Array(model.fibers);
    this.firstBurst = new Int32Array(model.fibers);
    this.members = new Float64Array(model.kmax + 1);
    this.stiffnesses = this.members.map((_, k) => stiffnessOf(model, k));
    this.keepsThresholds = model.disorder === 'quenched' || model.kmax === 1;
    this.greatestDrawn = Math.exp(thresholdsOf(model.dist).logThreshold(GREATEST_HAZARD));
  }

  /** Begins a new bundle in the same memory. */
  reset(thresholds: FiberThresholds): void {
    const { limit, model } = this;
    this.thresholds = thresholds;
    thresholds.fillFirst(limit);
    let total = 0;
    for (let fiber = 0; fiber < limit.length; fiber++) total += limit[fiber];
    this.capacity = this.keepsThresholds ? total : model.fibers * this.greatestDrawn;
    this.stiffness.fill(1);
    this.failureIndex.fill(0);
    this.firstBurst.fill(0);
    this.members.fill(0);
    this.members[0] = model.fibers;
    this.failuresLeft = model.fibers * model.kmax;
    this.failures = this.bursts = this.force = 0;
  }

  startBurst(force: number): void {
    this.bursts++;
    this.force = force;
    this.size = this.duration = this.energy = 0;
  }

  /** Whether the running burst can only end as the collapse, if all thresholds are drawn. 1% covers the rounding. */
  get isDoomed(): boolean {
    return !this.model.residual && this.force > 1.01 * this.capacity;
  }

  /** For a rule that knows it sooner. */
  doom(): void {
    this.capacity = 0;
  }

  /** Σ w, from whole counts, so that no rounding gathers in it. */
  totalStiffness(): number {
    const { members, stiffnesses } = this;
    let total = 0;
    for (let k = 0; k < members.length; k++) total += members[k] * stiffnesses[k];
    return total;
  }

  isOverloaded(fiber: number, strain: number): boolean {
    return strain >= this.limit[fiber] * (1 - TIE);
  }

  /** The fiber fails, and again for as long as its strain is too much for it. Returns the load that it sheds. */
  fail(fiber: number, strain: number): number {
    const { limit, stiffnesses } = this;
    const { kmax } = this.model;
    const before = this.failureIndex[fiber];
    if (before === 0) this.firstBurst[fiber] = this.bursts;
    let k = before;
    do {
      const met = limit[fiber];
      // ½ ε² (w_k − w_{k+1}), at the strain at which the threshold was met.
      this.energy += 0.5 * met * (stiffnesses[k] - stiffnesses[k + 1]) * met;
      if (k + 1 === kmax) this.capacity -= this.keepsThresholds ? met * stiffnesses[k] : this.greatestDrawn;
      k++;
      limit[fiber] = k === kmax ? Infinity : Math.max(met, this.thresholds.of(fiber, k) / stiffnesses[k]);
    } while (this.isOverloaded(fiber, strain));
    this.failureIndex[fiber] = k;
    this.stiffness[fiber] = stiffnesses[k];
    this.members[before]--;
    this.members[k]++;
    this.size += k - before;
    this.failures += k - before;
    this.failuresLeft -= k - before;
    return (stiffnesses[before] - stiffnesses[k]) * strain;
  }
}
