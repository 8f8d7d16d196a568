// The shaders under a second implementation of WebGPU: wgpu and its compiler naga, which Firefox uses.
import { execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { burstKernel, LONGEST_UNROLLED, WIDEST_IN_REGISTERS } from '../../src/commands/bursts/gpu/kernel.js';
import { latticeKernel } from '../../src/commands/bursts/lattice/gpu/kernel.js';
import { slabKernel } from '../../src/commands/bursts/slabs/kernel.js';
import { slabPlanOf } from '../../src/commands/bursts/slabs/plan.js';
import { strainKernel } from '../../src/commands/strain/gpu.js';
import { kernelSource } from '../../src/engine/gpu/source.js';
import { resolveModel } from '../../src/model/model.js';
import { nodePlatform } from '../../src/node/platform.js';
import { start } from '../support/cli.js';

const FOLDER = 'test/long/wgpu';
const { shader } = nodePlatform();

// Deno weighs 90 MB, so it has a package of its own, which only this file installs.
beforeAll(() => void execSync('npm ci --ignore-scripts --no-audit --prefer-offline', { cwd: FOLDER }), 600_000);

async function inDeno(job, input = null) {
  const flags = ['--allow-all', '--no-lock', '--no-remote', '--sloppy-imports', '--unstable-webgpu'];
  const args = [`${FOLDER}/node_modules/deno/bin.cjs`, 'run', ...flags, `${FOLDER}/inside-deno.ts`, job];
  const { child, done } = start(process.execPath, args, { env: { ...process.env, DENO_NO_UPDATE_CHECK: '1' } });
  child.stdin.end(input ?? undefined);
  const { code, stdout, stderr } = await done;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const compile = (sources) => inDeno('compile', JSON.stringify(sources));

/** Every way to take one value from each list. */
const combinations = (lists) =>
  Object.entries(lists).reduce(
    (sofar, [name, values]) => sofar.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value }))),
    [{}],
  );

const MODELS = combinations({
  dist: [
    ...['weibull', 'uniform', 'lognormal', 'pareto'].map((name) => ({ name })),
    { name: 'empirical', quantiles: [1, 2, 4] },
    { name: 'empirical', quantiles: [1, 2, 4], probabilities: [0, 0.3, 1] },
  ],
  disorder: ['annealed', 'quenched'],
  residual: [true, false],
  fibers: [1000, 100_000],
  // With a near 1, the window of classes is as wide as kmax.
  a: [0.999],
  kmax: [1, 4, LONGEST_UNROLLED + 1, WIDEST_IN_REGISTERS + 1],
}).map(resolveModel);

function slabKernels(model) {
  const plan = slabPlanOf({ method: 'stream', model, slabFailures: 1000 });
  return plan ? [slabKernel(model, plan)] : [];
}

function latticeKernels(model) {
  if (model.fibers !== 1000 || model.kmax !== 4) return [];
  const placements = combinations({
    sharing: [
      { name: 'local', range: 1 },
      { name: 'power', gamma: 2 },
    ],
    lattice: ['ring', 'square'],
  });
  placements.push({ sharing: { name: 'perimeter' }, lattice: 'ring' });
  return placements.map((placement) =>
    latticeKernel({ model: { ...model, ...placement }, measure: ['duration', 'energy'] }),
  );
}

const KERNELS = MODELS.flatMap((model) => [
  ...latticeKernels(model),
  ...slabKernels(model),
  burstKernel({ method: 'stream', model }),
  burstKernel({ method: 'direct', model }),
  ...['stream', 'direct'].map((method) => burstKernel({ method, model, measure: ['duration', 'energy'] })),
  strainKernel({ model, grid: { maxStrain: 1, points: 1 } }),
]);

test('the variants take in every file of shaders/', () => {
  const files = readdirSync('shaders', { recursive: true }).filter((name) => name.endsWith('.wgsl'));
  const used = new Set(KERNELS.flatMap(({ files }) => files.map((name) => `${name}.wgsl`)));
  expect(used).toEqual(new Set(files.map((name) => name.replaceAll('\\', '/'))));
});

test('naga accepts every variant of the kernels', async () => {
  const variants = new Map(KERNELS.map((kernel) => [kernelSource(kernel, 64, shader), kernel]));
  const complaints = await compile([...variants.keys()]);
  const refused = [...variants.values()]
    .map((kernel, i) => ({ kernel, complaint: complaints[i] }))
    .filter(({ complaint }) => complaint !== null);
  expect(refused.slice(0, 3), `${refused.length} of ${variants.size} are refused`).toEqual([]);
});

test('naga refuses a kernel with a wrong type', async () => {
  const [complaint] = await compile([`${kernelSource(KERNELS[0], 64, shader)}\nconst WRONG: u32 = 0.5f;`]);
  expect(complaint).toContain('WRONG');
});

test("wgpu gives doctor's known answers", async () => {
  const { adapters } = await inDeno('doctor');
  expect(adapters).toMatchObject([{ api: 'wgpu' }]);
  expect(adapters[0].checks.filter(({ ok }) => !ok)).toEqual([]);
  expect(adapters[0].ok).toBe(true);
});
