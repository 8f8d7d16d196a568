// The server of `demo`.
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { demo } from '../src/index.js';
import { partway, playedOn } from '../src/web/views/playback.js';
import { cli, POSIX, scratch } from './support/cli.js';

const file = scratch();
const RESULT = 'test/fixtures/1-bursts.json';
let site;

beforeAll(async () => {
  mkdirSync(file('shown'));
  for (const name of ['shown/a run.json', 'shown/.hidden.json', 'shown/run.txt', 'outside.json'])
    copyFileSync(RESULT, file(name));
  writeFileSync(file('shown/settings.json'), '{ "token": "private" }');
  if (POSIX) symlinkSync(file('outside.json'), file('shown/link.json'));
  site = await demo({ port: 0, folder: file('shown') });
});
afterAll(() => site.close());

const ask = (path, options) => new Promise((resolve) => request(site.url, { path, ...options }, resolve).end());
const status = async (path, options) => (await ask(path, options)).resume().statusCode;

test('lists and serves the results of its folder', async () => {
  expect(JSON.parse(await text(await ask('/results')))).toMatchObject([{ name: 'a run.json' }]);
  expect(await text(await ask('/results/a%20run.json'))).toBe(readFileSync(RESULT, 'utf8'));
  expect(await status('/?a=1')).toBe(200);
});

test('gives out nothing else', async () => {
  const inFolder = [
    'settings.json',
    '.hidden.json',
    'run.txt',
    'link.json',
    '../outside.json',
    '..%2Foutside.json',
    '%',
  ];
  const paths = [
    '/../index.js',
    '/%2e%2e/index.js',
    '/../../package.json',
    '//',
    '/%',
    ...inFolder.map((name) => `/results/${name}`),
  ];
  for (const path of paths) expect(await status(path), path).toBe(404);
});

test('only reads, and answers a tunnel on any port but no foreign host', async () => {
  expect(await status('/results/a%20run.json', { method: 'DELETE' })).toBe(405);
  const hosts = ['localhost:9000', '[::1]:9000', 'example.org', 'localhost.example.org'];
  expect(await Promise.all(hosts.map((host) => status('/results', { headers: { host } })))).toEqual([
    200, 200, 403, 403,
  ]);
});

test('says so if its port is busy, or its folder is missing', async () => {
  const { port } = new URL(site.url);
  expect(await cli(['demo', '--port', port])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`--port ${port} is in use`),
  });
  expect(await cli(['demo', file('none')])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/folder .*none cannot be read/),
  });
});

test("the page's playback gives a burst of half of all failures over a third of its time", () => {
  const moments = [0, 4000, 12_000, 16_000].map((failures, i) => ({ failures, onset: i, strain: i + 1, stress: 1 }));
  const steps = [];
  for (let failures = 0; failures < 16_000; steps.push(partway(moments, Math.ceil(failures)).step)) {
    failures = playedOn(failures, 0.02, 16_000);
  }
  expect(steps.filter((step) => step === 2).length / steps.length).toBeGreaterThan(1 / 3);
});
