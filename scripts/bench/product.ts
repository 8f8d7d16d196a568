// Times `fiberburst bursts`, of this checkout and of the one to compare with.
import { join } from 'node:path';
import type { BurstsResult } from '../../src/commands/bursts/schema.js';
import { nodePlatform } from '../../src/node/platform.js';
import { range } from '../../src/numerics/numerics.js';
import { MAIN, type Settings } from './settings.js';
import { type Output, timed } from './timed.js';

/** Each field is a flag. */
export interface Job {
  fibers: number;
  a: number;
  kmax: number;
  disorder: string;
  residual: boolean;
  dist: string;
  method: string;
  samples: number;
  measure?: string;
  sharing?: string;
  lattice?: string;
}

export const DEFAULT_JOB: Job = {
  ...{ fibers: 1600, a: 0.8, kmax: 10, disorder: 'annealed', residual: true, dist: 'weibull' },
  ...{ method: 'stream', samples: 2000 },
};
export const DISORDERS = ['annealed', 'quenched'];

export interface Engine {
  name: string;
  flags: string[];
}

export const AUTO: Engine = { name: 'auto', flags: [] };
export const THREADS: Engine = { name: 'CPU threads', flags: ['--backend=cpu'] };

const { adapters } = await nodePlatform().adapters();
/** Every hardware GPU, and llvmpipe. */
export const ADAPTERS = adapters.filter(({ name, software }) => !software || /llvmpipe/.test(name));
export const SHADERS: Engine[] = ADAPTERS.map(({ name }) => ({
  name: shortName(name),
  flags: ['--backend=gpu', `--adapter=${name}`],
}));

export interface Timing {
  /** Of the whole process. */
  seconds: number;
  /** Without the time to start and to end. */
  nanosecondsAFailure: number;
  megabytes: number;
  adapter: string;
  result: BurstsResult;
  /** The seconds of the other checkout over ours. */
  gain?: number;
}

/** The data of `--dist empirical`: 60 quantiles of the default Weibull. */
const STRENGTHS = range(60).map((i) => Math.sqrt(-Math.log((i + 0.5) / 60)));

function shortName(adapter: string): string {
  return adapter.split(' (')[0];
}

function run(checkout: string, { residual, ...job }: Job, more: string[]): Output {
  const flags = Object.entries(job).map(([name, value]) => `--${name}=${value}`);
  if (!residual) flags.push('--no-residual');
  const input = job.dist === 'empirical' ? STRENGTHS.join('\n') : undefined;
  if (input) flags.push('--strengths=-');
  const command = ['--import', './scripts/peak-memory.mjs', join(checkout, MAIN), 'bursts', '--json'];
  return timed(process.execPath, [...command, ...flags, ...more], input);
}

const warmed = new Set<string>();

/** The driver compiles a kernel on its first run, and keeps it on disk for the next. */
function warm(checkout: string, job: Job, engine: Engine): void {
  const key = JSON.stringify([checkout, job, engine]);
  // On software adapters, `auto` takes threads for a lattice.
  if (engine === THREADS || (job.sharing && ADAPTERS.every(({ software }) => software)) || warmed.has(key)) return;
  warmed.add(key);
  // The samples of large bundles may decide which kernel runs, so those jobs stay as they are and are stopped early.
  const samples = job.fibers > 1e4 ? job.samples : Math.min(job.samples, 2000);
  run(checkout, { ...job, samples }, [...engine.flags, '--max-time=3s']);
}

function timeCheckout(checkout: string, job: Job, engine: Engine): Timing {
  warm(checkout, job, engine);
  const { seconds, stdout, stderr } = run(checkout, job, engine.flags);
  const result = JSON.parse(stdout) as BurstsResult;
  return {
    seconds,
    nanosecondsAFailure: (1e9 * result.run.seconds) / (job.fibers * job.kmax * job.samples),
    megabytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]),
    adapter: shortName(result.parts[0].adapter),
    result,
  };
}

export function timeProduct(job: Job, engine: Engine, { against }: Pick<Settings, 'against'> = {}): Timing {
  const own = timeCheckout('.', job, engine);
  return against ? { ...own, gain: timeCheckout(against, job, engine).seconds / own.seconds } : own;
}
