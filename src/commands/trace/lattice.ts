// One bundle on a lattice: its bursts, and its fibers and clusters under one force.
import { thresholdsOf } from '../../model/distributions.js';
import { gridOf } from '../../model/lattice.js';
import type { Model } from '../../model/model.js';
import { range } from '../../numerics/numerics.js';
import type { ThresholdSource } from '../bursts/cpu/direct.js';
import { ClusterFinder } from '../bursts/lattice/clusters.js';
import type { LatticeBundle } from '../bursts/lattice/cpu/bundle.js';
import { thresholdsFrom } from '../bursts/lattice/cpu/thresholds.js';
import { ruleOf } from '../bursts/lattice/rules.js';
import type { BurstRecord, Recorder } from './recorder.js';
import type { TraceResult } from './schema.js';

/** Each fiber has a strain of its own, so a record holds their mean, F / Σ w. */
export class LatticeRecorder implements Recorder {
  readonly bundle: LatticeBundle;
  /** Between two bursts. */
  settled = true;
  private readonly scale: number;
  private strainAtStart = 0;

  /** `given`: the thresholds are the user's own. */
  constructor(
    private readonly model: Model,
    source: ThresholdSource,
    private readonly onBurst: (burst: BurstRecord) => void,
    given: boolean,
  ) {
    this.scale = thresholdsOf(model.dist).scale;
    this.bundle = ruleOf(model).newBundle();
    this.bundle.reset(thresholdsFrom(source, given));
  }

  get failures(): number {
    return this.bundle.fibers.failures;
  }

  get finished(): boolean {
    return this.settled && this.bundle.fibers.failuresLeft === 0;
  }

  advance(): void {
    const { bundle, scale } = this;
    if (this.settled) {
      bundle.startBurst();
      this.strainAtStart = this.meanStrain();
    }
    this.settled = !bundle.advance();
    if (!this.settled) return;
    const { size, force, energy, duration } = bundle.fibers;
    const stress = (scale * force) / this.model.fibers;
    this.onBurst({
      size,
      stress,
      strain: this.strainAtStart,
      strainAfter: this.meanStrain(),
      energy: energy * scale ** 2,
      duration,
    });
  }

  private meanStrain(): number {
    return (this.scale * this.bundle.fibers.force) / this.bundle.fibers.totalStiffness();
  }
}

export function clustersOf(model: Model, failureIndex: ArrayLike<number>): NonNullable<TraceResult['clusters']> {
  const finder = new ClusterFinder(gridOf(model));
  const { columns } = gridOf(model);
  let [count, spans, largest] = [0, false, new Int32Array()];
  finder.forEach(
    (fiber) => failureIndex[fiber] > 0,
    (members) => {
      count++;
      // It takes a whole row's worth of fibers to go round.
      spans ||= members.length >= columns && finder.shapeOf(members).spans;
      if (members.length > largest.length) largest = members.slice();
    },
  );
  if (count === 0) return { count, largest: 0, perimeter: 0, radiusOfGyration: null, spans };
  const { perimeter, radiusOfGyration } = finder.shapeOf(largest);
  return { count, largest: largest.length, perimeter, radiusOfGyration, spans };
}

/** The bundle once it has had so many bursts and bears the stress. Yields the share of those that is done. */
export function* latticeAt(
  model: Model,
  source: ThresholdSource,
  { bursts, stress, given }: { bursts: number; stress: number; given: boolean },
): Generator<number, Pick<TraceResult, 'atStrain' | 'fibers' | 'clusters'>> {
  const recorder = new LatticeRecorder(model, source, () => {}, given);
  const { fibers } = recorder.bundle;
  while (fibers.bursts < bursts || !recorder.settled) {
    recorder.advance();
    yield fibers.bursts / bursts;
  }
  const { scale } = thresholdsOf(model.dist);
  const { columns } = gridOf(model);
  const all = range(model.fibers);
  const failureIndex = Array.from(fibers.failureIndex);
  return {
    atStrain: (stress * model.fibers) / fibers.totalStiffness(),
    fibers: {
      threshold: all.map((fiber) => scale * Math.exp(source(fiber, Math.min(failureIndex[fiber], model.kmax - 1)))),
      failureIndex,
      x: all.map((fiber) => fiber % columns),
      y: all.map((fiber) => Math.floor(fiber / columns)),
      load: Array.from(recorder.bundle.loadsAt((stress * model.fibers) / scale), (load) => scale * load),
    },
    clusters: clustersOf(model, failureIndex),
  };
}
