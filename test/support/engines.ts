// The adapters that the tests run on: all that the machine has. With none, every test that imports this fails.
import { nodePlatform } from '../../src/node/platform.js';

export const platform = nodePlatform();

const { adapters, advice } = await platform.adapters();
if (adapters.length === 0) throw new Error(`The shaders cannot be tested: there is no WebGPU adapter. ${advice}`);
for (const name of process.env.FIBERBURST_TEST_ADAPTERS?.split(',') ?? []) {
  if (!adapters.some((adapter) => adapter.name.toLowerCase().includes(name))) {
    throw new Error(`FIBERBURST_TEST_ADAPTERS demands ${name}, but there is only ${adapters.map((a) => a.name)}.`);
  }
}

/** SwiftShader is some thirty times slower than the rest, and gets fewer samples. */
export const GPUS = adapters.map(({ name }) => ({
  name: name.split(' (')[0],
  slow: /swiftshader/i.test(name),
  run: { backend: 'gpu', adapter: name },
}));
export const CPU = { name: 'CPU threads', slow: false, run: { backend: 'cpu' } };
export const BACKENDS = [...GPUS, CPU];
/** The best adapter and the twin. */
export const TWINS = [GPUS[0], CPU];

export const VARIANTS = ['annealed', 'quenched'].flatMap((disorder) =>
  [true, false].map((residual) => ({ disorder, residual })),
);
