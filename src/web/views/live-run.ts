// An ensemble that fills in on the page, with its Stop button, its bar and its line of status.
import type { BurstsResult } from '../../commands/bursts/schema.js';
import type { SweepResult } from '../../commands/sweep/schema.js';
import { formatDuration, TimeLeft } from '../../engine/time-left.js';
import { formatCount } from '../../input/options.js';
import { sum } from '../../numerics/numerics.js';
import { byId, showMessage } from '../dom.js';
import { type Input, type Output, Runner } from '../workers/runner.js';

/** While a slider moves, no run is started. */
const SETTLE_MS = 150;

type Status = 'Running' | 'Stopped' | 'Done' | 'Failed';

function samplesIn(result: BurstsResult | SweepResult | undefined): number {
  return !result ? 0 : 'cells' in result ? sum(result.cells.samples) : result.samples;
}

export class LiveRun<Job extends 'bursts' | 'sweep'> {
  result: Output<Job> | undefined;
  status: Status = 'Stopped';
  private readonly runner = new Runner();
  private options: Input<Job>['options'] | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private fraction = 0;

  constructor(
    private readonly job: Job,
    private readonly id: string,
    private readonly onChange: () => void,
  ) {
    byId(`${id}-run`).onclick = () => {
      if (this.status === 'Running') this.end('Stopped');
      else this.start(this.status === 'Stopped' && samplesIn(this.result) > 0 ? this.result : undefined);
    };
  }

  /** Starts anew if these are other options than before. */
  follow(options: Input<Job>['options']): void {
    this.keepOnlyFor(options);
    if (this.options) return;
    this.options = options;
    this.start();
  }

  /** A run goes on out of sight, for as long as it is the one that the settings ask for. */
  keepOnlyFor(options: Input<Job>['options']): void {
    if (!this.options || JSON.stringify(options) === JSON.stringify(this.options)) return;
    [this.options, this.result] = [undefined, undefined];
    this.end('Stopped');
  }

  private start(previous?: Output<Job>): void {
    [this.result, this.fraction, this.status] = [previous, previous ? this.fraction : 0, 'Running'];
    this.update();
    this.timer = setTimeout(() => void this.run(previous), SETTLE_MS);
  }

  private async run(previous?: Output<Job>): Promise<void> {
    const input = { options: this.options, previous, webgpu: Boolean(navigator.gpu) } as Input<Job>;
    const [timeLeft, start] = [new TimeLeft(), performance.now()];
    let estimate: number | undefined;
    try {
      this.result = await this.runner.run(this.job, input, ({ result, fraction }) => {
        [this.result, this.fraction] = [result, fraction];
        estimate = timeLeft.estimate({ seconds: (performance.now() - start) / 1000, fraction }) ?? estimate;
        this.update(estimate);
      });
      this.fraction = 1;
      this.end('Done');
    } catch (error) {
      this.end('Failed');
      showMessage(error);
    }
  }

  private end(status: Status): void {
    clearTimeout(this.timer);
    this.runner.stop();
    this.status = status;
    this.update();
  }

  private update(secondsLeft?: number): void {
    const { id, status, fraction } = this;
    const samples = samplesIn(this.result);
    // A huge bundle takes long to give its first sample.
    const share =
      status === 'Running' &&
      samples === 0 &&
      fraction > 0 &&
      `${Number((100 * fraction).toPrecision(2))}% of the work`;
    const left = secondsLeft !== undefined && `about ${formatDuration(secondsLeft)} left`;
    byId<HTMLProgressElement>(`${id}-progress`).value = fraction;
    byId(`${id}-run`).textContent = { Running: 'Stop', Stopped: 'Continue', Done: 'Run again', Failed: 'Run again' }[
      status
    ];
    byId(`${id}-status`).textContent = [`${status}: ${formatCount(samples)} samples`, share, left]
      .filter(Boolean)
      .join(', ');
    // A screen reader should speak the end, not every step.
    byId(`${id}-status`).ariaBusy = String(status === 'Running');
    this.onChange();
  }
}
