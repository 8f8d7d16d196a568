import { existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseArguments } from '../src/cli/arguments.js';
import { optionsOf } from '../src/commands/common/command.js';
import { COMMAND_NAMES, loadCommand } from '../src/commands/index.js';
import { bursts, InputError } from '../src/index.js';
import { runCommand } from '../src/node/run.js';
import { cli, counted, launch, scratch } from './support/cli.js';

const file = scratch();
const cwd = file();
writeFileSync(file('strengths.csv'), 'No;Strength\n1;1200,5\n2;1850\n3;1610\n4;2020\n');
writeFileSync(file('bad.csv'), '1.5\noops\n');
mkdirSync(file('folder.json'));

test('bursts prints a summary with the adapter, the fit and a picture', async () => {
  const { code, stdout, stderr } = await cli('bursts --a 0 --samples 300 --backend gpu');
  expect(code).toBe(0);
  expect(stdout).toMatch(/Adapter +\S[^]*Strength +0\.43[^]*Fit +exponent 2\.[^]*•/);
  expect(stderr).toMatch(/Running on /);
});

test('--json prints what the library returns, and nothing else', async () => {
  const { stdout, stderr } = await cli('bursts --fibers 1e2 --no-residual --samples=50 --backend cpu --json --quiet');
  expect(counted(JSON.parse(stdout))).toEqual(
    counted(await bursts({ fibers: 100, residual: false, samples: 50, backend: 'cpu' })),
  );
  expect(stderr).toBe('');
});

test.each(['bursts --samples 20', 'strain --samples 20', 'theory --max-size 3', 'trace', 'sweep --samples 20'])(
  "%s takes every model flag, and keeps the data's units",
  async (command) => {
    const flags =
      '--fibers 50 --a 0.5 --kmax 2 --disorder quenched --no-residual --dist empirical --strengths strengths.csv --column 2';
    const { code, stdout } = await cli(`${command} ${flags}`, { cwd });
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/quenched, no residual stiffness, empirical[^]* 1\d{3}(\.\d+)?\s/),
    ]);
  },
);

describe('bad input is refused with one message that names the cause', () => {
  test.each([
    ['bursts --a 1.2', '--a must be at least 0 and below 1, but is 1.2'],
    ['bursts --a -0.1', '--a must be'],
    ['bursts --a', '--a needs a value'],
    ['bursts --fibers many', '--fibers must be a whole number'],
    ['bursts --fibers 1.5', '--fibers must be a whole number'],
    ['bursts --fibers 0x10', '--fibers must be a whole number'],
    ['bursts --kmax 1001', '--kmax must be a whole number from 1 to 1,000'],
    ['bursts --kmax inf', '--kmax must be'],
    ['bursts --fibres 10', 'no flag --fibres. Did you mean --fibers?'],
    ['bursts --no-samples', 'no flag --no-samples'],
    ['bursts --residual=maybe', '--residual must be true or false'],
    ['bursts --disorder frozen', '--disorder must be annealed or quenched'],
    ['bursts --dist weibull:m=2', '--dist weibull takes shape and scale, not "m"'],
    ['bursts --dist empirical', '--strengths'],
    ['bursts --strengths bad.csv', '--strengths: bad.csv, line 2'],
    ['bursts --strengths absent.csv', '--strengths: Cannot read absent.csv'],
    ['bursts --column 2', '--column says how to read a table'],
    ['bursts --shard 4/4', '--shard must be'],
    ['bursts --resume', '--resume needs --out'],
    ['bursts --samples 1e9 --out nowhere/x.json', '--out nowhere/x.json cannot be written'],
    ['bursts --samples 1e9 --out folder.json', 'it is a folder'],
    ['bursts --samples 1e9 --out x.txt', '--out must be a file name that ends in .json or .csv'],
    ['bursts --samples 1e9 --plot nowhere/x.svg', '--plot nowhere/x.svg cannot be written'],
    ['bursts --require-gpu --backend cpu', '--require-gpu cannot go with --backend cpu'],
    ['bursts 1600', 'bursts takes only flags'],
    ['burst', 'Did you mean bursts?'],
    ['fit', 'fit needs a file'],
    ['merge bad.csv', 'bad.csv is not a fiberburst result'],
  ])('%s', async (line, message) => {
    const words = line.split(' ').map((word) => (/\.(csv|json|svg)$/.test(word) ? file(word) : word));
    const error = await parseArguments(words)
      .then((call) => runCommand(call.name, call.options, call.files))
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message.replaceAll(`${cwd}/`, '')).toContain(message);
  });

  test('and exit 2', async () => {
    expect(await cli('bursts --a 1.2')).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^fiberburst: --a .*\n$/),
    });
  });

  test('by the library too', async () => {
    await expect(bursts({ fibres: 10 })).rejects.toThrow('Unknown option "fibres"');
    await expect(bursts({ a: NaN })).rejects.toThrow('--a must be');
  });
});

test('every flag is in its help and in the manual', async () => {
  const manual = ['commands', 'tables', 'figures'].map((name) => readFileSync(`docs/${name}.md`, 'utf8')).join();
  for (const command of COMMAND_NAMES) {
    const help = await parseArguments([command, '--help']);
    for (const name of Object.keys(optionsOf(await loadCommand(command)))) {
      const flag = new RegExp(`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}\\b`);
      expect(help).toMatch(flag);
      expect(manual).toMatch(flag);
    }
  }
});

test('a closed pipe ends it quietly, with its file written', async () => {
  const { child, done } = launch('theory --json --max-size 3 --out piped.json', { cwd });
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 0, stderr: '' });
  expect(existsSync(file('piped.json'))).toBe(true);
});

test.runIf(existsSync('/dev/full'))('a full standard output gets a clear message', async () => {
  const ended = await cli('theory --max-size 3', { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] });
  expect(ended).toMatchObject({ code: 1, stderr: 'fiberburst: Cannot write to standard output: the disk is full.\n' });
});

test('doctor says what to do where Dawn will not load', async () => {
  writeFileSync(file('no-dawn.cjs'), "process.dlopen = () => { throw new Error('GLIBC_2.34 not found'); };");
  const { code, stdout } = await cli('doctor', {
    env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(file('no-dawn.cjs'))}` },
  });
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/CPU threads[^]*ok [^]*will not load: GLIBC_2.34 not found.*glibc 2.34/),
  ]);
});
