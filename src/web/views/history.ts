// Every failure of one bundle, worked out beforehand so that the animation can go to any moment.
import { type BurstRecord, BurstRecorder, thresholdSource } from '../../commands/trace/recorder.js';
import type { Points } from '../../figures/outline.js';
import { type Model, stiffnessOf } from '../../model/model.js';
import { countBelow, range, sum } from '../../numerics/numerics.js';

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

/** Each fiber at one moment. */
export interface CrossSection {
  failureIndex: number[];
  load: ArrayLike<number>;
}

/** As many as can be told apart on a screen, and worked out between two frames. Power sharing costs N for each failure. */
export function shownModel(model: Model): Model {
  const { sharing, lattice, kmax } = model;
  const reach = sharing?.name === 'local' ? 4 * sharing.range : 0;
  const affordable = sharing?.name === 'power' || reach > 400 ? Math.sqrt(3e7 / kmax) : 3e7 / (kmax * reach);
  const most = Math.floor(Math.min(4900, 160_000 / kmax, affordable));
  if (model.fibers <= most) return model;
  return { ...model, fibers: lattice === 'square' ? Math.floor(Math.sqrt(most)) ** 2 : most };
}

const START: Moment = { failures: 0, strain: 0, stress: 0, onset: 0 };

export function momentsOfBursts({ residual }: Model, bursts: BurstRecord[]): Moment[] {
  let failures = 0;
  const moments = bursts.map(({ size, stress, strain, strainAfter }, i): Moment => {
    failures += size;
    const collapse = !residual && i === bursts.length - 1;
    return { failures, onset: strain, stress, strain: collapse ? Infinity : strainAfter, collapse };
  });
  return [START, ...moments];
}

/** A burst is a level stretch. */
export function cornersOfBursts(moments: Moment[], maxStrain: number): Points {
  const bursts = moments.slice(1).filter(({ onset }) => onset <= maxStrain);
  return {
    x: bursts.flatMap(({ onset, strain }) => [onset, Math.min(strain, maxStrain)]),
    y: bursts.flatMap(({ stress }) => [stress, stress]),
  };
}

export class History {
  /** The fibers in the order of their first thresholds. */
  readonly weakestFirst: number[];
  /** For each failure: its fiber, and ln of its strain, which itself may be more than a double can hold. */
  private readonly fiber: number[] = [];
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

  /** The corners of the stress up to `maxStrain`. Under strain control each failure is a drop. */
  corners(control: Control, moments: Moment[], maxStrain: number): Points {
    if (control === 'stress') return cornersOfBursts(moments, maxStrain);
    const end = moments[moments.length - 1];
    const reached = this.logStrain.slice(0, end.failures);
    return {
      x: [...reached.flatMap((t) => [Math.exp(t), Math.exp(t)]), end.strain],
      y: [...reached.flatMap((t, i) => [this.stressAt(t, i), this.stressAt(t, i + 1)]), end.stress],
    };
  }

  /** Under stress control a step is a burst; under strain control it goes to the next of `strains`. */
  moments(control: Control, strains: number[]): Moment[] {
    if (control === 'stress') return momentsOfBursts(this.model, this.bursts);
    return [START, ...strains.map((strain) => this.momentAt(strain))];
  }

  /** The fibers share the stress in proportion to their stiffness. */
  crossSection({ failures, stress }: Moment): CrossSection {
    const failureIndex = new Array<number>(this.model.fibers).fill(0);
    for (let i = 0; i < failures; i++) failureIndex[this.fiber[i]]++;
    const stiffness = failureIndex.map((k) => stiffnessOf(this.model, k));
    const strain = (stress * this.model.fibers) / sum(stiffness);
    return { failureIndex, load: stiffness.map((each) => each * strain) };
  }

  private momentAt(strain: number): Moment {
    const failures = countBelow(this.logStrain, Math.log(strain));
    return { failures, strain, onset: strain, stress: this.stressAt(Math.log(strain), failures) };
  }
}
