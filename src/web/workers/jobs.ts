// Everything slow that the page does. It runs in a worker, so the page never freezes.
import { obstacleToShader } from '../../commands/bursts/precision.js';
import type { BurstsJob } from '../../commands/bursts/run.js';
import type { BurstsResult } from '../../commands/bursts/schema.js';
import { figureOf } from '../../commands/common/export.js';
import { parseResultBytes } from '../../commands/common/inputs.js';
import { describeStrengthFit, type StrengthFit, type StrengthOptions } from '../../commands/common/specimens.js';
import { modelFromStrengths, parseTableBytes } from '../../commands/common/tables.js';
import { type AnyResult, looksLikeResult, MAX_RESULT_BYTES, type NamedResult } from '../../commands/common/result.js';
import { COMMANDS } from '../../commands/index.js';
import type { SweepJob } from '../../commands/sweep/run.js';
import type { SweepResult } from '../../commands/sweep/schema.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import type { Figure } from '../../figures/figure.js';
import { InputError, messageOf, printable } from '../../input/errors.js';
import type { Distribution } from '../../model/distributions.js';
import { type Model, resolveModel } from '../../model/model.js';
import type { TableOptions } from '../../tables/options.js';
import { describeReading } from '../../tables/reading.js';
import { exactSpectrum, type Spectrum } from '../../theory/spectrum.js';
import { hasRange, type StrainRange } from '../../theory/strain-range.js';
import { browserPlatform } from './platform.js';

export interface Update<R> {
  fraction: number;
  result: R;
}

export type Opened =
  | { result: AnyResult }
  | { fits: { weibull: Distribution; empirical?: Distribution }; count: number; notices: string[] };

export type TableFields = TableOptions & StrengthOptions;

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

function platformOf(webgpu: boolean): Platform {
  const newWorker = (): Worker => new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
  return browserPlatform(webgpu ? navigator.gpu : undefined, newWorker);
}

interface Run<Options, R> {
  options: Options;
  /** A run that was stopped, to go on with. */
  previous?: R;
  webgpu: boolean;
}

/** How the tables of results begin. */
const OWN_TABLE =
  /^(of,)?(size,count,error|size,stress,strain|sample,size,|strain,stress,(stressError|modulus)|a,kmax,fibers|source,exponent|parameter,value|panel,series)/;

async function strengthsIn(bytes: Uint8Array, name: string, fields: TableFields): Promise<Opened> {
  if (OWN_TABLE.test(new TextDecoder().decode(bytes.subarray(0, 100)))) {
    throw new InputError(
      `${name} is the table of a result, and holds no strengths. To draw that result, open its JSON.`,
    );
  }
  const measured = await parseTableBytes(bytes, name, fields);
  const { model, strengthsFit } = modelFromStrengths(measured, { length: fields.length });
  const isPlain = !measured.censored && !measured.gauge;
  const asTheyAre = isPlain
    ? { ...modelFromStrengths(measured, { dist: 'empirical' }).model, dist: 'empirical' }
    : undefined;
  return {
    fits: { weibull: resolveModel(model).dist, empirical: asTheyAre && resolveModel(asTheyAre).dist },
    count: measured.reading.values,
    notices: [...describeReading(measured.reading), ...describeStrengthFit(strengthsFit as StrengthFit)],
  };
}

const JOBS = {
  /** A page is there to show the GPU, so it takes even a software one for a plain run. */
  async bursts({ options, previous, webgpu }: Run<BurstsJob, BurstsResult>): Promise<BurstsResult> {
    const platform = platformOf(webgpu);
    let { backend } = options;
    if (backend === 'auto' && !options.sharing && !hasRange(options)) {
      const precise = !obstacleToShader(resolveModel(options), options.method ?? 'stream');
      backend = precise && (await platform.adapters()).adapters.length > 0 ? 'gpu' : 'cpu';
    }
    return (await COMMANDS.bursts.command()).command.run({ ...options, backend, ...live() }, { platform, previous });
  },

  async sweep({ options, previous, webgpu }: Run<SweepJob, SweepResult>): Promise<SweepResult> {
    const platform = platformOf(webgpu);
    return (await COMMANDS.sweep.command()).command.run({ ...options, ...live() }, { platform, previous });
  },

  spectrum: ({ model, strains }: { model: Model; strains: StrainRange }): Spectrum =>
    exactSpectrum(model, 1000, strains),

  figure: ({ results, colours }: { results: NamedResult[]; colours: number[] }): Promise<Figure> =>
    figureOf(results, { colours }),

  async open({ file, table }: { file: File; table: TableFields }): Promise<Opened> {
    const name = printable(file.name);
    if (file.size > MAX_RESULT_BYTES) throw new InputError(`${name} is over the limit of 500 MiB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const isResult = looksLikeResult(bytes) || /\.json$/i.test(name);
    return isResult ? { result: await parseResultBytes(bytes, name) } : strengthsIn(bytes, name, table);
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
