// One bundle on a lattice. Its loads depend on all that went before, so it is loaded again as far as each moment.
import { LatticeRecorder } from '../../commands/trace/lattice.js';
import { type BurstRecord, thresholdSource } from '../../commands/trace/recorder.js';
import { thresholdsOf } from '../../model/distributions.js';
import type { Model } from '../../model/model.js';
import { type CrossSection, type Moment, momentsOfBursts } from './history.js';

export class LatticeHistory {
  private readonly bursts: BurstRecord[] = [];
  private recorder: LatticeRecorder;
  private lastWanted = 0;

  constructor(
    readonly model: Model,
    private readonly seed: number,
  ) {
    const whole = this.newRecorder((burst) => this.bursts.push(burst));
    while (!whole.finished) whole.advance();
    this.recorder = this.newRecorder();
  }

  moments(): Moment[] {
    return momentsOfBursts(this.model, this.bursts);
  }

  /** It goes on to the end of the generation that holds that failure. */
  crossSection({ failures }: Moment): CrossSection {
    if (failures < this.lastWanted) this.recorder = this.newRecorder();
    this.lastWanted = failures;
    const { recorder } = this;
    while (recorder.failures < failures) recorder.advance();
    const { fibers } = recorder.bundle;
    const { scale } = thresholdsOf(this.model.dist);
    const load = recorder.bundle.loadsAt(failures === 0 ? 0 : fibers.force).map((each) => scale * each);
    return { failureIndex: Array.from(fibers.failureIndex), load };
  }

  private newRecorder(onBurst: (burst: BurstRecord) => void = () => {}): LatticeRecorder {
    return new LatticeRecorder(this.model, thresholdSource(this.model, this.seed, 0), onBurst, false);
  }
}
