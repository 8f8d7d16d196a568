import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bursts, plot, theory, trace } from '../src/index.js';
import { cli, json, scratch } from './support/cli.js';

const file = scratch();
mkdirSync(file('paper'));

function config(settings, name = 'paper/settings.json') {
  writeFileSync(
    file(name),
    typeof settings === 'object' && !Buffer.isBuffer(settings) ? JSON.stringify(settings) : settings,
  );
  return file(name);
}

test('a flag wins over the file, whose paths count from its own folder', async () => {
  config({ a: 0.5, kmax: 3, fibers: 40, samples: 8, residual: false, backend: 'cpu', out: 'run.json' });
  const { code } = await cli('bursts --config paper/settings.json --kmax 2 --residual', { cwd: file() });
  expect(code).toBe(0);
  expect(json(file('paper/run.json'))).toMatchObject({
    samples: 8,
    model: { a: 0.5, kmax: 2, fibers: 40, residual: true },
  });
});

test("the file's `quiet` and `json` hold as the flags do", async () => {
  const path = config({ fibers: 40, samples: 8, backend: 'cpu', quiet: true, json: true });
  const { stdout, stderr } = await cli(['bursts', '--config', path]);
  expect([JSON.parse(stdout).samples, stderr]).toEqual([8, '']);
});

test('the library takes it too, with tables and figures', async () => {
  writeFileSync(file('paper/bundle.txt'), '1\n1.1\n1.2\n3\n');
  const traced = await trace({ config: config({ bundle: 'bundle.txt', a: 0.5, kmax: 2 }) });
  expect(traced.bursts.size).toEqual([3, 3, 1, 1]);
  await plot(traced, { config: config({ out: 'trace.svg', width: '8.6cm' }) });
  expect(existsSync(file('paper/trace.svg'))).toBe(true);
});

test.each([
  ['a byte order mark', Buffer.from('\uFEFF{ "a": 0.25 }\r\n')],
  ["PowerShell's UTF-16", Buffer.from('\uFEFF{ "a": 0.25 }', 'utf16le')],
])('a file with %s is read', async (_, bytes) => {
  expect((await theory({ config: config(bytes), maxSize: 1 })).model.a).toBe(0.25);
});

test.each([
  ['{ "kmaks": 3 }', /kmaks.*kmax/],
  ['{ "max-time": "1m" }', /maxTime/],
  ['{ "a": 2 }', /--a/],
  ['{ "a": 0.5, }', /not JSON/],
  ['', /not JSON|empty/],
  ['[1]', /object/],
  ['null', /object/],
  ['{ "config": "other.json" }', /config/],
  ['{ "format": "fiberburst/1" }', /It is a result/],
])('%s is refused with the name of the file', async (text, cause) => {
  const refusal = bursts({ config: config(text) });
  await expect(refusal).rejects.toThrow(cause);
  await expect(refusal).rejects.toThrow(/settings\.json/);
});
