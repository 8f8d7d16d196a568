// Data goes to standard output; progress and notices go to standard error.
import { writeFileSync, fstatSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../engine/hooks.js';
import { formatCount } from '../input/options.js';
import { causeOf } from '../node/files.js';
import { formatDuration, TimeLeft } from '../engine/time-left.js';

// A closed log must not end a run, and print() reports its own errors.
process.stderr.on('error', () => {});
process.stdout.on('error', () => {});

/** A reader that has gone, as `head` does, is no error. Says whether it is still there. */
export async function print(text: string): Promise<boolean> {
  try {
    // Node's stream to a file takes the short write of a nearly full disk for a whole one.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else
      await new Promise<void>((resolve, reject) =>
        process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
      );
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw new Error(`Cannot write to standard output: ${causeOf(error)}.`, { cause: error });
  }
}

/** A bar on a terminal. Elsewhere a plain line, ever more seldom: after 5 s, 10 s, 20 s, up to every 5 minutes. */
export class Reporter {
  private readonly start = performance.now();
  private readonly timeLeft = new TimeLeft();
  private nextLine = 5;
  private bar: SingleBar | undefined;

  constructor(private readonly quiet: boolean) {}

  onNotice = (notice: string): void => {
    this.close();
    if (!this.quiet) process.stderr.write(`${notice}\n`);
  };

  onProgress = ({ fraction, samples }: Progress<unknown>): void => {
    if (this.quiet) return;
    const seconds = (performance.now() - this.start) / 1000;
    const parts = [`${Math.floor(100 * fraction)}%`];
    if (samples) parts.push(`${formatCount(samples.done)} of ${formatCount(samples.total)} samples`);
    const left = this.timeLeft.estimate({ seconds, fraction });
    if (left) parts.push(`about ${formatDuration(left)} left at this pace`);
    const status = parts.join(', ');
    if (process.stderr.isTTY) return (this.bar ??= this.openBar(status)).update(fraction, { status });
    if (seconds < this.nextLine || fraction === 1) return;
    this.nextLine = seconds + Math.min(seconds, 300);
    process.stderr.write(`${status}\n`);
  };

  close(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  private openBar(status: string): SingleBar {
    // Loaded here, since most runs on a server have no terminal.
    const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
    const options = {
      format: '{bar} {status}',
      barsize: 24,
      clearOnComplete: true,
      linewrap: true,
      gracefulExit: false,
    };
    const bar = new SingleBar(options, Presets.shades_classic);
    bar.start(1, 0, { status });
    return bar;
  }
}
