import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../src/index.js';
import { scratch } from './support/cli.js';
import { blocks, linkPackage } from './support/manual.js';
import { runApp } from './support/web-app.js';

const file = scratch();
linkPackage(file());

/** Runs in Node and in the browser alike. */
async function jobs({ bursts, merge, strain, sweep, theory, trace, fit, weibull }) {
  const small = { fibers: 64, kmax: 2, samples: 16, backend: 'cpu' };
  const strengths = [2.1, 2.9, 3.3, 3.4, 3.9, 4.4];
  const sizes = Array.from({ length: 100 }, (_, i) => Math.floor(100 / (i + 0.5)));
  const pooled = await merge([await bursts(small), await bursts({ ...small, seed: 2, backend: 'cpu' })]);
  return [
    pooled.bursts.count,
    (await bursts({ ...small, a: 0, sharing: 'local' })).bursts.count,
    (await strain({ ...small, points: 5 })).curves.stress,
    (await sweep({ ...small, a: [0.2, 0.8] })).results[1].bursts.count,
    [(await theory({ a: 0, strengths, maxSize: 1 })).strength.stress],
    (await trace({ bundle: [1, 1.1, 1.2, 3], a: 0.5, kmax: 2 })).bursts.size,
    [(await fit(sizes, { bootstrap: 20 })).error],
    [(await weibull(strengths)).shape.value],
  ].map((numbers) => numbers.map((number) => number.toPrecision(8)));
}

test("an app built with Vite runs the manual's program, and gets what Node gets", async () => {
  const program = `import * as web from 'fiberburst/web';
    window.found = {
      numbers: await (${jobs})(web),
      backend: (await web.bursts({ fibers: 64, samples: 8, backend: 'gpu' })).run.backend,
      stored: (await web.parseResult(${JSON.stringify(readFileSync('test/fixtures/1-bursts.json', 'utf8'))})).kind,
      refusals: await Promise.all([web.fit('sizes.csv'), web.bursts({ out: 'a.json' }), web.bursts({ a: 2 })].map(
        (call) => call.catch((error) => error instanceof web.InputError && error.message))),
    };
    ${blocks('docs/library.md', 'js')[1]}`;
  const read = () => ({ ...window.found, title: document.title, figure: document.querySelector('svg').textContent });
  expect(await runApp(file(), program, read)).toEqual({
    numbers: await jobs(library),
    backend: 'gpu',
    stored: 'bursts',
    refusals: [/no files/, /\bout\b/, /below 1/].map((cause) => expect.stringMatching(cause)),
    title: expect.stringMatching(/^exponent 2\.[45]/),
    figure: expect.stringContaining('burst size'),
  });
});
