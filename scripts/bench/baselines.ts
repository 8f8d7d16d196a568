// Times the programs that we are measured by, and sees that they find the bursts that we find.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { BurstsResult } from '../../src/commands/bursts/schema.js';
import type { Job } from './product.js';
import { timed } from './timed.js';

const WINDOWS = process.platform === 'win32';
const PYTHON = WINDOWS ? 'python' : 'python3';
const CACHE = 'node_modules/.cache';
const CORES = availableParallelism();

/** A program that prints its number of bursts of size 1. */
export interface Baseline {
  name: string;
  /** Its time is linear in the samples, so it runs only this share of them. */
  share: number;
  /** The samples that keep all cores equally busy. */
  step: number;
  command(job: Job, ours: BurstsResult): [program: string, ...args: unknown[]];
}

const compiled = new Set<string>();

function compile(name: string, ...flags: string[]): string {
  const program = `${CACHE}/${name}${WINDOWS ? '.exe' : ''}`;
  if (compiled.has(name)) return program;
  const compiler = process.env.CXX ?? 'c++';
  if (spawnSync(compiler, ['--version']).status !== 0) {
    throw new Error(`The C++ baselines need GCC or Clang (MinGW on Windows), and ${compiler} does not run. Set CXX.`);
  }
  mkdirSync(CACHE, { recursive: true });
  timed(compiler, ['-O3', '-march=native', '-std=c++17', '-pthread', ...flags, '-o', program, `scripts/${name}.cpp`]);
  compiled.add(name);
  return program;
}

const limitProgram = (): string => compile('limit', '-ffast-math');

/** The numbers of single precision in one of the processor's vectors. */
export function vectorLanes(): number {
  return Number(timed(limitProgram(), ['lanes']).stdout);
}

function plainCpp(name: 'sort' | 'scan'): Baseline {
  return {
    name: `C++ ${name}`,
    share: 1 / 32,
    step: CORES,
    command({ disorder, fibers, a, kmax, samples }, { model: { dist } }) {
      const quantiles = dist.name === 'empirical' ? dist.quantiles : [];
      return [compile('baseline'), name, disorder, fibers, a, kmax, samples, dist.name, ...quantiles];
    },
  };
}

export const SORT = plainCpp('sort');
export const SCAN = plainCpp('scan');

function localCpp(name: 'scan' | 'tree', share: number): Baseline {
  return {
    name: `C++ ${name}`,
    share,
    step: CORES,
    command: ({ lattice, fibers, samples }) => [compile('sharing'), name, lattice, fibers, samples],
  };
}

export const LOCAL_SCAN = localCpp('scan', 1 / 200);
export const LOCAL_TREE = localCpp('tree', 1 / 2);

/** It knows the default model only. */
export const LIMIT: Baseline = {
  name: 'vectorized C++',
  share: 1 / 2,
  step: 16 * CORES,
  command: ({ samples }) => [limitProgram(), samples],
};

export const NUMPY: Baseline = {
  name: 'NumPy',
  share: 1 / 8,
  step: CORES,
  command: ({ disorder, fibers, a, kmax, samples }) => [
    PYTHON,
    'scripts/baseline.py',
    disorder,
    fibers,
    a,
    kmax,
    samples,
  ],
};

export function hasNumpy(): boolean {
  return spawnSync(PYTHON, ['-c', 'import numpy']).status === 0;
}

function refuseOtherBursts(name: string, singles: number, samples: number, ours: BurstsResult): void {
  const { size, count, error } = ours.bursts;
  const mean = size[0] === 1 ? count[0] / ours.samples : 0;
  // A few samples may show far too little scatter, so the variance is taken as no less than Poisson's.
  const variance = Math.max((error[0] ?? 0) ** 2 / ours.samples, mean, 1);
  const standardError = Math.sqrt(variance / samples + variance / ours.samples);
  if (!(Math.abs(singles / samples - mean) <= 6.3 * standardError)) {
    throw new Error(`${name} finds ${singles / samples} bursts of size 1 a bundle, and fiberburst finds ${mean}.`);
  }
}

/** The seconds that a baseline would take for the whole job. Its start-up counts once. */
export function timeBaseline({ name, share, step, command }: Baseline, job: Job, ours: BurstsResult): number {
  const part = step * Math.ceil((job.samples * share) / step);
  const [idle, busy] = [0, part].map((samples) => {
    const [program, ...args] = command({ ...job, samples }, ours);
    return timed(program, args);
  });
  refuseOtherBursts(name, Number(busy.stdout), part, ours);
  return idle.seconds + (Math.max(0, busy.seconds - idle.seconds) * job.samples) / part;
}
