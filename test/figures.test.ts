import { readdirSync, readFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { figureOf } from '../src/commands/common/export.js';
import { bursts, paper, plot, readResult, theory } from '../src/index.js';
import { json, scratch } from './support/cli.js';
import { VERDICTS } from './support/verdicts.js';
import { SLOW } from './support/tags.js';

const file = scratch();
const FIXTURES = readdirSync('test/fixtures').map((name) => `test/fixtures/${name}`);

/** resvg refuses what is not well-formed XML. */
function expectPicture(svg) {
  expect(new Resvg(svg, { font: { loadSystemFonts: false } }).width).toBeGreaterThan(400);
  expect(svg).not.toMatch(/NaN|undefined|Infinity|<script|href=/);
}

test.each([...FIXTURES.map((path) => [[path]]), [FIXTURES]])('%j gives a self-contained SVG', async (paths) => {
  expectPicture(await plot(paths));
});

test('a PNG is one', async () => {
  await plot(FIXTURES[0], { out: file('one.png') });
  expect(readFileSync(file('one.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test('empty and extreme results still give a picture', async () => {
  expectPicture(await plot(await bursts({ fibers: 1, a: 0, samples: 1 })));
  expectPicture(await plot(await theory({ a: 0.2, kmax: 300, dist: 'weibull:scale=1e-20', maxSize: 5 })));
});

test('labels and titles stay text', async () => {
  const label = '</text><script>alert("x")</script> & a_c';
  const svg = await plot(FIXTURES[0], { label, title: `${label}\x01` });
  expectPicture(svg);
  const texts = [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')];
  expect(texts.map((text) => text.textContent)).toContain(label);
});

test('the bins hold every burst, over the exact spectrum, and the legend tells the results apart', async () => {
  const results = [
    await readResult('test/fixtures/1-bursts.json'),
    await bursts({ fibers: 40, kmax: 3, a: 0.5, residual: false, samples: 50 }),
  ];
  const { panels, subtitle } = await figureOf(results.map((result) => ({ name: 'x', result })));
  const [dots, line] = panels[0].series;
  expect([dots.name, subtitle]).toEqual(['a = 0.8', expect.stringContaining('kmax = 3')]);
  expect(dots.y[0]).toBe(results[0].bursts.count[0] / (40 * results[0].samples));
  expect(line.y[0]).toBeCloseTo((await theory({ ...results[0].model, maxSize: 1 })).bursts.perFiber[0], 4);
});

test('paper writes 11 figures with their tables, and a report of computed verdicts', SLOW, async () => {
  const { claims, report } = await paper({ out: file('paper'), samples: 32, backend: 'cpu' });
  const names = readdirSync(file('paper'));
  expect(['svg', 'pdf', 'csv'].map((ending) => names.filter((name) => name.endsWith(ending)).length)).toEqual([
    11, 11, 11,
  ]);
  expect(readFileSync(file('paper/fig07.csv'), 'utf8')).toContain('k = 3');
  expect(readFileSync(file('paper/fig09.csv'), 'utf8')).toMatch(/kmax = 32: .*times 100/);
  for (const name of names.filter((each) => each.endsWith('svg')))
    expectPicture(readFileSync(file(`paper/${name}`), 'utf8'));
  expect(json(file('paper/claims.json')).claims).toEqual(claims);
  expect(readFileSync(report, 'utf8').match(/<mark/g)).toHaveLength(claims.length);
  // So few samples may leave a claim undecided, but must not give it another verdict.
  expect(claims).toHaveLength(VERDICTS.length);
  VERDICTS.forEach(([words, verdict, source], i) => {
    expect(claims[i].claim).toContain(words);
    expect(source === 'exact' ? [verdict] : [verdict, 'undecided'], words).toContain(claims[i].verdict);
  });
  const prose = readFileSync(report, 'utf8').split('<h2>Figures')[0];
  expect(prose).toContain('<i>a</i><sub>c</sub>');
  expect(prose).not.toMatch(/a_c|kmax|± [\d.]+, [\d.]+ ±/);
  expect(claims[0].verdict).toBe('undecided');
  expect(readFileSync(report, 'utf8')).not.toMatch(/NaN|undefined|Infinity|null/);
  await expect(paper({ out: file('paper') })).rejects.toThrow(/exists.*--force/);
});
