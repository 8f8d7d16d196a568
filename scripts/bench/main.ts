// The product beside its baselines, in one run on the same cores. Close other programs first.
//   npm run bench [-- TABLE ... --rounds N --scale X --against FOLDER]
// Without a name it prints every table that has targets.
import { availableParallelism, cpus } from 'node:os';
import { vectorLanes } from './baselines.js';
import { paths, sizes } from './comparisons.js';
import { giant, large } from './large-bundles.js';
import { classes, defaultJob, limit, many } from './many-bundles.js';
import { observables } from './observables.js';
import { ADAPTERS } from './product.js';
import { readSettings, type Settings } from './settings.js';
import { sharing } from './sharing.js';

const WITH_TARGETS = { many, limit, default: defaultJob, classes, large, giant, observables, sharing };
const TABLES: Record<string, (settings: Settings) => void> = { ...WITH_TARGETS, paths, sizes };

function printConditions({ rounds, scale, against }: Settings): void {
  const adapters = ADAPTERS.map(({ name }) => name).join(', ') || 'none, so the rows of the shaders are missing';
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}.`);
  console.log(`Vectors of ${32 * vectorLanes()} bits. The targets were set on llvmpipe with 512 (AVX-512).`);
  console.log(`Adapters: ${adapters}.`);
  console.log('Unless stated: N = 1600, a = 0.8, kmax = 10, annealed Weibull thresholds, residual stiffness.');
  console.log('A baseline runs a share of the samples, and its time is scaled up.');
  console.log(rounds > 1 ? `Medians of ${rounds} rounds, with the least and the greatest value.` : 'One round.');
  if (process.platform !== 'linux') console.log("The peak memory leaves out Dawn's process, which only Linux tells.");
  if (against) console.log(`The gain is the time of ${against} over ours, each as a whole process.`);
  if (scale < 1) {
    console.log(`A QUICK TRY with ${scale} of the samples, or of the fibers where a job is one bundle.`);
    console.log('Starting up weighs more than in the full jobs, so these figures say nothing of the targets.');
  }
}

function main(): void {
  const settings = readSettings(process.argv.slice(2));
  const names = settings.tables.length > 0 ? settings.tables : Object.keys(WITH_TARGETS);
  const unknown = names.find((name) => !Object.hasOwn(TABLES, name));
  if (unknown !== undefined) {
    throw new Error(`There is no table ${unknown}. The tables are ${Object.keys(TABLES).join(', ')}.`);
  }
  printConditions(settings);
  for (const name of names) TABLES[name](settings);
}

try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
