// Everything slow that the page does. It runs in a worker, so the page never freezes.
import { obstacleToShader } from '../../commands/bursts/precision.js';
import type { BurstsJob } from '../../commands/bursts/run.js';
import type { BurstsResult } from '../../commands/bursts/schema.js';
import { figureOf } from '../../commands/common/export.js';
import { parseResultBytes } from '../../commands/common/inputs.js';
import { describeStrengthFit, type StrengthFit } from '../../commands/common/specimens.js';
import { modelFromStrengths, parseTableBytes } from '../../commands/common/tables.js';
import { type AnyResult, looksLikeResult, MAX_RESULT_BYTES, type NamedResult } from '../../commands/common/result.js';
import { COMMANDS } from '../../commands/index.js';
import type { SweepJob } from '../../commands/sweep/run.js';
import type { SweepResult } from '../../commands/sweep/schema.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Figure } from '../../figures/figure.js';
import { InputError, messageOf, printable } from '../../input/errors.js';
import type { Distribution } from '../../model/distributions.js';
import { type Model, resolveModel } from '../../model/model.js';
import type { TableOptions } from '../../tables/options.js';
import { describeReading } from '../../tables/reading.js';
import { exactSpectrum, type Spectrum } from '../../theory/spectrum.js';
import { browserPlatform } from './platform.js';

export interface Update<R> {
  fraction: number;
  result: R;
}

export type Opened =
  { result: AnyResult } | { fits: Record<'weibull' | 'empirical', Distribution>; count: number; notices: string[] };

export type Reply = { update: Update<unknown> } | { value: unknown } | { error: string };

const reply = (message: Reply): void => postMessage(message);

/** Passes on the result so far, a few times a second. */
function live<R>(): Hooks<R> {
  let due = 0;
  return {
    onProgress({ fraction, result }) {
      const start = performance.now();
      if (start < due || !result) return;
      reply({ update: { fraction, result: result() } });
      due = performance.now() + Math.max(150, 4 * (performance.now() - start));
    },
  };
}

const JOBS = {
  async bursts({ webgpu, ...options }: BurstsJob & { webgpu: boolean }): Promise<BurstsResult> {
    const platform = browserPlatform(webgpu ? navigator.gpu : undefined);
    const precise = !obstacleToShader(resolveModel(options), options.method ?? 'stream');
    const best = precise && (await platform.adapters()).adapters.length > 0 ? 'gpu' : 'cpu';
    const backend = options.backend === 'auto' ? best : options.backend;
    return (await COMMANDS.bursts.command()).command.run({ ...options, backend, ...live() }, { platform });
  },

  async sweep({ webgpu, ...options }: SweepJob & { webgpu: boolean }): Promise<SweepResult> {
    const platform = browserPlatform(webgpu ? navigator.gpu : undefined);
    return (await COMMANDS.sweep.command()).command.run({ ...options, ...live() }, { platform });
  },

  spectrum: (model: Model): Spectrum => exactSpectrum(model, 1000),

  figure: (results: NamedResult[]): Promise<Figure> => figureOf(results),

  async open({ file, ...table }: { file: File } & TableOptions): Promise<Opened> {
    const name = printable(file.name);
    if (file.size > MAX_RESULT_BYTES) throw new InputError(`${name} is over the limit of 500 MiB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (looksLikeResult(bytes) || /\.json$/i.test(name)) {
      return { result: await parseResultBytes(bytes, name) };
    }
    const measured = await parseTableBytes(bytes, name, table);
    const { model, strengthsFit } = modelFromStrengths(measured, {});
    const empirical = resolveModel({
      ...modelFromStrengths(measured, { dist: 'empirical' }).model,
      dist: 'empirical',
    }).dist;
    const notices = [...describeReading(measured.reading), ...describeStrengthFit(strengthsFit as StrengthFit)];
    return { fits: { weibull: resolveModel(model).dist, empirical }, count: measured.reading.values, notices };
  },
};

export type Jobs = typeof JOBS;

onmessage = async ({ data: { job, input } }: MessageEvent<{ job: keyof Jobs; input: never }>) => {
  try {
    reply({ value: await JOBS[job](input) });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
};
