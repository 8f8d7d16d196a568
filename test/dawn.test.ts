// Dawn's own process: what it hides, what it survives, and what it says where a machine lacks something.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bursts } from '../src/index.js';
import { diagnoseLoading } from '../src/node/dawn/advice.js';
import { dawnEnvironment, findEgl } from '../src/node/dawn/environment.js';
import { dawnProcess } from '../src/node/dawn/process.js';
import { cli, counted, scratch, start } from './support/cli.js';
import { GPUS, platform } from './support/engines.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const LINUX = process.platform === 'linux';
const SMALL = { fibers: 200, kmax: 4, samples: 64, ...GPUS[0].run };
const SMALL_FLAGS = ['bursts', '--fibers', '200', '--kmax', '4', '--samples', '64', '--adapter', SMALL.adapter];
const LIBRARY = JSON.stringify(pathToFileURL(resolve('dist/index.js')));

afterEach(() => vi.unstubAllEnvs());

/** Options for a command whose Dawn process first runs `code`. */
let scripts = 0;
function beforeDawn(code, env = {}) {
  const script = file(`before-${scripts++}.cjs`);
  writeFileSync(script, `if (process.send) { ${code} }`);
  return { env: { ...process.env, ...env, NODE_OPTIONS: `--require ${JSON.stringify(script)}` } };
}

const unloadable = (message) => beforeDawn(`process.dlopen = () => { throw new Error(${JSON.stringify(message)}) }`);

describe('what Dawn prints', () => {
  const chatty = (env) =>
    beforeDawn(`for (const fd of [1, 2]) require('fs').writeSync(fd, 'Warning: chatter\\n')`, env);

  test('reaches neither output of a job', async () => {
    const { stdout, stderr } = await cli([...SMALL_FLAGS, '--json'], chatty());
    expect(JSON.parse(stdout).samples).toBe(64);
    expect(stderr).toMatch(/^Running on .*\.\n$/);
  });

  test('is shown by doctor on request only', SLOW, async () => {
    // Doctor's checks take long on SwiftShader and are not the point here, so it is hidden.
    const [only, env] = GPUS[0].slow ? [[], { VK_ADD_DRIVER_FILES: '' }] : [['--adapter', SMALL.adapter], {}];
    const doctor = (...flags) => cli(['doctor', ...only, ...flags], chatty(env));
    const plain = await doctor();
    expect(plain.stdout).toContain('Dawn, the WebGPU library, needs');
    expect(plain.stdout + plain.stderr).not.toContain('Warning');
    expect((await doctor('--verbose')).stdout).toMatch(/drivers printed:\n {2}Warning: chatter/);
  });
});

test('four worker threads at once run the shaders, and the program then ends by itself', SLOW, async () => {
  const job = `import(${LIBRARY}).then(({ bursts }) => bursts(${JSON.stringify(SMALL)}))
    .then((result) => require('worker_threads').parentPort.postMessage(result))`;
  const program = `for (let i = 0; i < 4; i++) new (require('worker_threads').Worker)(${JSON.stringify(job)}, { eval: true })
    .on('message', (result) => console.log(JSON.stringify(result)))`;
  const { code, stdout, stderr } = await start(process.execPath, ['-e', program]).done;
  expect([code, stderr]).toEqual([0, '']);
  const results = stdout.trim().split('\n').map(JSON.parse);
  expect(results.map(({ run }) => run.adapter)).toEqual(Array(4).fill(SMALL.adapter));
  expect(results.map(counted)).toEqual(Array(4).fill(counted(await bursts(SMALL))));
});

describe('a driver that crashes', () => {
  /** Dawn's process dies when it gets a call for which `when` holds. */
  const crashing = (when) =>
    beforeDawn(`const emit = process.emit;
      process.emit = (event, ...rest) => {
        const { call, args, id } = event === 'message' ? rest[0] : {};
        if (${when}) process.kill(process.pid, 'SIGKILL');
        return emit.call(process, event, ...rest);
      }`);

  test.each(GPUS[0].slow ? ['run'] : ['run', 'batchLimits'])(
    'in %s now and then changes nothing in the result',
    async (call) => {
      const { stdout } = await cli(
        [...SMALL_FLAGS, '--batch', '8', '--json'],
        crashing(`call === '${call}' && id > 12`),
      );
      expect(counted(JSON.parse(stdout))).toEqual(counted(await bursts(SMALL)));
    },
  );

  test('every time ends the run, with the work saved', async () => {
    const out = file('crashed.json');
    const options = crashing(`call === 'run' && args[2][0] >= 32`);
    const { code, stderr } = await cli([...SMALL_FLAGS, '--batch', '16', '--out', out], options);
    expect(code).toBe(1);
    expect(stderr).toMatch(/Going on with a new one.*32 of 64 samples are saved.*driver ended.*Gave up after 2/s);
    expect(JSON.parse(readFileSync(out, 'utf8')).samples).toBe(32);
  });

  test('as it starts leaves a job to the threads, and is named by doctor', async () => {
    const options = crashing(`call === 'adapterNames'`);
    expect((await cli('bursts --samples 600', options)).stderr).toMatch(/^Running on CPU threads\. .*doctor\.\n/);
    expect((await cli('doctor', options)).stdout).toMatch(/Looking for \w+ adapters failed/);
  });
});

test("an error in the caller's progress callback rejects the job, and the next job runs", async () => {
  const onProgress = ({ fraction }) => {
    if (fraction > 0) throw new Error('in the callback');
  };
  await expect(bursts({ ...SMALL, onProgress })).rejects.toThrow('in the callback');
  expect((await bursts(SMALL)).samples).toBe(64);
});

test("Dawn's process ends when it has long been idle, but not while a backend is open", async () => {
  const [adapter] = (await platform.adapters()).adapters;
  const backend = await adapter.open(platform);
  const dawn = dawnProcess();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  await adapter.limits();
  vi.advanceTimersByTime(60_000);
  expect(dawn.crash).toBeUndefined();
  backend.close();
  await adapter.limits();
  vi.advanceTimersByTime(60_000);
  vi.useRealTimers();
  await vi.waitFor(() => expect(dawn.child.exitCode).toBe(0), 20_000);
  expect((await bursts(SMALL)).samples).toBe(64);
});

describe('a Dawn that will not load', () => {
  const OLD_CXX = "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found (required by dawn.node)";

  test('costs a job one calm line', async () => {
    const { code, stderr } = await cli('bursts --samples 600', unloadable(OLD_CXX));
    expect(code).toBe(0);
    expect(stderr).toMatch(/^Running on CPU threads\. The shaders would be faster.*doctor\.\n/);
  });

  test('is diagnosed by doctor', async () => {
    const { code, stdout } = await cli('doctor', unloadable(OLD_CXX));
    expect(code).toBe(1);
    expect(stdout).toMatch(/will not load: .*GLIBCXX_3.4.30.*RHEL and Rocky 9.*LD_LIBRARY_PATH/);
  });

  test.each([
    ['linux-x64', '5.14', OLD_CXX, /GCC 12.*conda-forge/],
    ['linux-x64', '4.18', "/lib64/libc.so.6: version `GLIBC_2.34' not found", /glibc 2.34.*container/],
    ['linux-ppc64', '5.14', "Cannot find module 'dawn.node'", /no build for linux on ppc64/],
    ['linux-x64', '6.1', "Cannot find module 'dawn.node'", /install it again/],
    ['darwin-arm64', '23.6.0', 'Symbol not found: _OBJC_CLASS_$_MTLLogStateDescriptor', /macOS 15.*is older/],
    ['darwin-arm64', '24.1.0', 'dlopen failed', /built for macOS 26\.$/],
    ['win32-x64', '10.0.22631', 'The specified module could not be found.', /Visual C\+\+ Redistributable/],
  ])('on %s %s gets its remedy: %s', (build, release, message, remedy) => {
    const [platform, arch] = build.split('-');
    expect(diagnoseLoading(message, { platform, arch, release })).toMatch(remedy);
  });
});

describe.runIf(LINUX)('libEGL without its development package', () => {
  /** A folder whose libEGL.so.1 is some program of this processor, or a 32-bit one. */
  function libraryFolder(name, wordSize) {
    mkdirSync(file(name));
    const header = Buffer.from(readFileSync(process.execPath).subarray(0, 64));
    if (wordSize === 32) header[4] = 1;
    writeFileSync(file(`${name}/libEGL.so.1`), header);
    return file(name);
  }

  test("gets the name that Dawn asks for, last on the loader's path", () => {
    const folders = [libraryFolder('lib32', 32), libraryFolder('lib64', 64)];
    vi.stubEnv('LD_LIBRARY_PATH', folders.join(':'));
    vi.stubEnv('TMPDIR', file());
    const { env, linkFolder } = dawnEnvironment();
    expect(env.LD_LIBRARY_PATH.split(':')).toEqual([...folders, linkFolder]);
    expect(realpathSync(join(linkFolder, 'libEGL.so'))).toBe(realpathSync(file('lib64/libEGL.so.1')));
  });

  test.runIf(findEgl())("leaves neither the link nor Dawn's process behind", async () => {
    for (const name of ['only-1', 'tmp']) mkdirSync(file(name));
    symlinkSync(findEgl(), file('only-1/libEGL.so.1'));
    const env = { TMPDIR: file('tmp'), LD_LIBRARY_PATH: `${file('only-1')}:${process.env.LD_LIBRARY_PATH}` };
    const record = `require('fs').writeFileSync(${JSON.stringify(file('seen'))}, process.argv[2])`;
    expect((await cli(SMALL_FLAGS, beforeDawn(record, env))).code).toBe(0);
    const linkFolder = readFileSync(file('seen'), 'utf8');
    expect(linkFolder).toContain(file('tmp'));
    // Its last act is to remove the folder.
    await vi.waitFor(() => expect(existsSync(linkFolder)).toBe(false), 20_000);
    expect(readdirSync(file('tmp'))).toEqual([]);
  });
});
