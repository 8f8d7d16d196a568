// Loads one bundle failure by failure, and gathers the failures into bursts. `trace` and the page both use it.
import { thresholdsOf } from '../../model/distributions.js';
import type { Model } from '../../model/model.js';
import { Random } from '../../numerics/random.js';
import { DirectBundle, drawnThresholds, type ThresholdSource } from '../bursts/cpu/direct.js';
import { Observer } from '../bursts/cpu/observer.js';

/** Stress and strain are those at its start, and `strainAfter` is where it settles. */
export const BURST_FIELDS = ['size', 'stress', 'strain', 'strainAfter', 'energy', 'duration'] as const;
export type BurstRecord = Record<(typeof BURST_FIELDS)[number], number>;

/** The user's thresholds where there are any: for good if quenched, else up to each fiber's first failure. */
export function thresholdSource(model: Model, seed: number, sample: number, bundle?: number[]): ThresholdSource {
  const thresholds = thresholdsOf(model.dist);
  const drawn = drawnThresholds(model, thresholds, new Random(seed, sample));
  const given = bundle?.map((d) => Math.log(d) - Math.log(thresholds.scale));
  return given ? (fiber, k) => (k === 0 || model.disorder === 'quenched' ? given[fiber] : drawn(fiber, k)) : drawn;
}

/** Given thresholds can make two forces or strains equal, which their logarithms then are to within this. */
export const GIVEN_TIE = 1e-12;

/** Loads a bundle in small steps, and tells of each burst as it ends. */
export interface Recorder {
  readonly failures: number;
  readonly finished: boolean;
  advance(): void;
}

/** Under global sharing. */
export class BurstRecorder implements Recorder {
  failures = 0;
  readonly bundle: DirectBundle;
  /** The bundle works in units of the distribution's scale, and the records in the user's. */
  readonly logScale: number;
  private readonly observer: Observer;
  /** Of the running burst: ln of its force, and of the strain at which it would settle. */
  private logForce = NaN;
  private logStrainAfter = NaN;

  /**
   * `onBurst` gets each burst as it ends. Without residual stiffness the last one is the collapse.
   * Logarithms of forces or strains that lie within `tie` of each other count as equal.
   */
  constructor(
    private readonly model: Model,
    source: ThresholdSource,
    private readonly onBurst: (burst: BurstRecord) => void,
    tie?: number,
  ) {
    this.bundle = new DirectBundle(model, source, (size) => this.close(size), tie);
    this.observer = new Observer(model, false, tie);
    this.bundle.loading.observer = this.observer;
    this.logScale = Math.log(thresholdsOf(model.dist).scale);
  }

  get finished(): boolean {
    return this.bundle.loading.finished;
  }

  advance(): void {
    const { loading } = this.bundle;
    this.failures++;
    this.bundle.failNext();
    this.logForce = loading.record;
    this.logStrainAfter = loading.logStrainAtRecord();
    if (loading.finished) this.close(loading.size);
  }

  private close(size: number): void {
    const { logStart, energy, duration } = this.observer;
    this.onBurst({
      size,
      stress: Math.exp(this.logForce + this.logScale) / this.model.fibers,
      strain: Math.exp(logStart + this.logScale),
      strainAfter: Math.exp(this.logStrainAfter + this.logScale),
      energy,
      duration,
    });
  }
}
