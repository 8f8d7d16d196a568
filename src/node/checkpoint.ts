// The result file as the checkpoint of an ensemble: saved every few seconds, and whenever the run stops.
import { existsSync } from 'node:fs';
import { resultAt } from '../commands/common/inputs.js';
import { toJson } from '../commands/common/json.js';
import { type CheckpointOptions, endingOf, RESUME_OPTIONS } from '../commands/common/options.js';
import type { AnyResult } from '../commands/common/result.js';
import type { Hooks, Progress } from '../engine/hooks.js';
import { InputError, messageOf, printable } from '../input/errors.js';
import { readOptions } from '../input/options.js';
import { removeDrafts } from './files.js';
import { nodeMachine } from './machine.js';
import { refuseOverwrite, withOutputs, writableOutputs, writePlot, writeResult } from './outputs.js';
import { ResultFile } from './result-file.js';

const SAVE_SECONDS = 2;
/** A large result is saved less often, so that saving takes at most this share of the time. */
const SAVING_SHARE = 0.1;

class Checkpoint<R extends AnyResult> {
  private due = performance.now() + 1000 * SAVE_SECONDS;
  private saved: number | undefined;
  private latest: Progress<R> | undefined;
  private written = false;
  /** Why the latest periodic save failed, if it did. */
  private failure: string | undefined;

  constructor(
    private readonly file: ResultFile,
    private readonly onNotice: Hooks<R>['onNotice'],
  ) {}

  follow(progress: Progress<R>): void {
    this.latest = progress;
    this.saved ??= progress.samples?.done;
    if (performance.now() >= this.due) this.savePeriodically();
  }

  /** After the run has failed or was stopped, for this reason. */
  rescue(reason: unknown): void {
    try {
      this.save((content) => this.file.writeLast(content));
    } catch (error) {
      throw new Error(`${messageOf(reason)} ${messageOf(error)}`, { cause: error });
    }
    const { done, total } = this.latest?.samples ?? {};
    if (this.written)
      this.onNotice?.(`${done} of ${total} samples are saved in ${printable(this.file.path)}. --resume goes on.`);
  }

  /** A failure does not stop the run: the work is still in memory, and the next save holds all of it. */
  private savePeriodically(): void {
    const start = performance.now();
    const earlierFailure = this.failure;
    try {
      if (!this.save((content) => this.file.write(content))) return;
      this.failure = undefined;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.due = performance.now() + Math.max(1000 * SAVE_SECONDS, (performance.now() - start) / SAVING_SHARE);
    if (this.failure === earlierFailure) return;
    if (this.failure) this.onNotice?.(`${this.failure} The run goes on, and keeps trying to save.`);
    else this.onNotice?.(`Saving to ${printable(this.file.path)} works again.`);
  }

  /** Returns whether there was anything new to save. */
  private save(write: (content: string) => void): boolean {
    const { result, samples } = this.latest ?? {};
    if (!result || samples?.done === this.saved) return false;
    write(toJson(result()));
    this.written = true;
    this.saved = samples?.done;
    return true;
  }
}

async function resultToResume(kind: string, path: string, out: string): Promise<AnyResult | undefined> {
  if (!existsSync(path)) {
    if (!existsSync(out)) return undefined;
    throw new InputError(`--resume cannot go on from ${printable(out)}: a CSV keeps too little. Use --out with .json.`);
  }
  const previous = await resultAt(nodeMachine, path);
  if (previous.kind === kind) return previous;
  throw new InputError(`--resume: ${printable(path)} is a ${previous.kind} result, not one of ${kind}.`);
}

export async function withCheckpoints<R extends AnyResult>(
  kind: string,
  options: CheckpointOptions & Hooks<R>,
  job: (hooks: Hooks<R>, previous?: R) => Promise<R>,
): Promise<R> {
  const { resume } = readOptions(RESUME_OPTIONS, options);
  const outputs = writableOutputs(options);
  const { out, force } = outputs;
  if (resume && !out) throw new InputError('--resume needs --out, the file to go on with.');
  if (resume && force) throw new InputError('--resume keeps what --force would overwrite. Give just one of them.');
  if (!out) return withOutputs(options, () => job(options));
  // A CSV cannot hold a checkpoint, so one stands beside it until the run is complete.
  const csv = endingOf(out) === '.csv';
  const path = csv ? `${out}.partial.json` : out;
  if (!resume && !force) for (const taken of [path, out]) refuseOverwrite(taken, 'Add --resume to go on with it. ');
  const previous = resume ? await resultToResume(kind, path, out) : undefined;
  if (resume) removeDrafts(path);

  const [file, table] = [path, out].map((name) => new ResultFile(name, options.onNotice));
  const checkpoint = new Checkpoint<R>(file, options.onNotice);
  const onProgress = (progress: Progress<R>): void => {
    checkpoint.follow(progress);
    options.onProgress?.(progress);
  };
  const result = await job({ onProgress }, previous as R | undefined).catch((error) => {
    checkpoint.rescue(error);
    throw error;
  });
  if (!csv || result.partial) await writeResult(file, result);
  if (csv) await writeResult(table, result);
  if (csv && !result.partial) file.remove();
  await writePlot(outputs, result);
  return result;
}
