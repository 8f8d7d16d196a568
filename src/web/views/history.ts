// Every failure of one bundle, worked out beforehand so that the animation can go to any moment.
import { type BurstRecord, BurstRecorder, thresholdSource } from '../../commands/trace/recorder.js';
import type { Points } from '../../figures/outline.js';
import type { Model } from '../../model/model.js';
import { countBelow, range } from '../../numerics/numerics.js';

export type Control = 'stress' | 'strain';

/** The bundle after a step of the loading. */
export interface Moment {
  failures: number;
  strain: number;
  stress: number;
  /** The strain at which the step's failures began. */
  onset: number;
  collapse?: boolean;
}

/** As many as can be told apart on a screen, and worked out between two frames. */
export function shownModel(model: Model): Model {
  return { ...model, fibers: Math.min(model.fibers, 4900, Math.floor(160_000 / model.kmax)) };
}

export class History {
  /** The fibers in the order of their first thresholds. */
  readonly weakestFirst: number[];
  /** For each failure: its fiber, and ln of its strain, which itself may be more than a double can hold. */
  readonly fiber: number[] = [];
  private readonly logStrain: number[] = [];
  /** ln(stress / strain) before each failure, and after the last. */
  private readonly logModulus = [0];
  private readonly bursts: BurstRecord[] = [];

  constructor(
    readonly model: Model,
    seed: number,
  ) {
    const source = thresholdSource(model, seed, 0);
    const first = range(model.fibers).map((fiber) => source(fiber, 0));
    this.weakestFirst = range(model.fibers).sort((i, j) => first[i] - first[j]);
    const recorder = new BurstRecorder(model, source, (burst) => this.bursts.push(burst));
    const { bundle, logScale } = recorder;
    const { loading } = bundle;
    while (!loading.finished) {
      this.fiber.push(bundle.nextFiber);
      recorder.advance();
      this.logStrain.push(bundle.logStrain + logScale);
      this.logModulus.push(
        loading.finished && !model.residual ? -Infinity : loading.logStiffness() - Math.log(model.fibers),
      );
    }
  }

  private stressAt(logStrain: number, failures: number): number {
    return Math.exp(logStrain + this.logModulus[failures]);
  }

  /** The corners of the stress up to `maxStrain`: a burst is a level stretch, and a single failure a drop. */
  corners(control: Control, moments: Moment[], maxStrain: number): Points {
    if (control === 'stress') {
      const bursts = moments.slice(1).filter(({ onset }) => onset <= maxStrain);
      return {
        x: bursts.flatMap(({ onset, strain }) => [onset, Math.min(strain, maxStrain)]),
        y: bursts.flatMap(({ stress }) => [stress, stress]),
      };
    }
    const end = moments[moments.length - 1];
    const reached = this.logStrain.slice(0, end.failures);
    return {
      x: [...reached.flatMap((t) => [Math.exp(t), Math.exp(t)]), end.strain],
      y: [...reached.flatMap((t, i) => [this.stressAt(t, i), this.stressAt(t, i + 1)]), end.stress],
    };
  }

  /** Under stress control a step is a burst; under strain control it goes to the next of `strains`. */
  moments(control: Control, strains: number[]): Moment[] {
    const steps = control === 'strain' ? strains.map((strain) => this.momentAt(strain)) : this.momentsOfBursts();
    return [{ failures: 0, strain: 0, stress: 0, onset: 0 }, ...steps];
  }

  private momentAt(strain: number): Moment {
    const failures = countBelow(this.logStrain, Math.log(strain));
    return { failures, strain, onset: strain, stress: this.stressAt(Math.log(strain), failures) };
  }

  private momentsOfBursts(): Moment[] {
    let failures = 0;
    return this.bursts.map(({ size, stress, strain, strainAfter }) => {
      failures += size;
      const collapse = this.logModulus[failures] === -Infinity;
      return { failures, onset: strain, stress, strain: collapse ? Infinity : strainAfter, collapse };
    });
  }
}
