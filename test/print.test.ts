// Figures as a journal wants them.
import { readdirSync, readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { figureOf } from '../src/commands/common/export.js';
import { phasePanel, REGIME_LOOKS } from '../src/commands/sweep/figure.js';
import { entriesOf } from '../src/figures/legend.js';
import { runsOf } from '../src/figures/notation.js';
import { pensOf } from '../src/figures/pens.js';
import { greyOf, LIGHT, tint } from '../src/figures/theme.js';
import { bursts, fit, plot, readResult, sweep, theory, trace } from '../src/index.js';
import { scratch } from './support/cli.js';

const file = scratch();
const fixture = (name) => `test/fixtures/1-${name}.json`;
const ALL = readdirSync('test/fixtures').map((name) => `test/fixtures/${name}`);
const parsed = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const textsOf = (svg) => [...parsed(svg).querySelectorAll('text')].map(({ textContent }) => textContent);
const panelsOf = async (...results) =>
  (await figureOf(results.map((result, i) => ({ name: `${i}.json`, result })))).panels;

test('at 8.6 cm no text of any kind of figure is under 7 pt', async () => {
  const svg = parsed(await plot(ALL, { width: '8.6cm' })).documentElement;
  expect(svg.getAttribute('width')).toBe('86.00mm');
  const pointsPerUnit = ((86 / 25.4) * 72) / Number(svg.getAttribute('viewBox').split(' ')[2]);
  const sizes = [...svg.querySelectorAll('text, tspan')].map((text) =>
    text.closest('[font-size]').getAttribute('font-size'),
  );
  expect(Math.min(...new Set(sizes.map(Number))) * pointsPerUnit).toBeGreaterThanOrEqual(7);
});

test('a PDF has its width and embeds every font, and a PNG has 600 dots an inch', async () => {
  await plot(fixture('bursts'), { width: '3in', out: file('a.pdf'), plot: file('a.png') });
  const pdf = readFileSync(file('a.pdf'), 'latin1');
  expect(pdf).toMatch(/MediaBox \[0 0 216 /);
  expect(pdf.match(/\/FontFile2/g).length).toBe(pdf.match(/\/Subtype \/Type0/g).length);
  expect(pdf).not.toMatch(/Helvetica|Times/);
  expect(readFileSync(file('a.png')).readUInt32BE(16)).toBe(1800);
  await expect(plot(fixture('bursts'), { label: '繊維', out: file('b.pdf') })).rejects.toThrow(/has no "繊"/);
});

test('panels, titles, ranges and scales are as asked', async () => {
  const drawn = async (options) => textsOf(await plot(fixture('theory'), options));
  expect((await drawn({ panel: 'damage,1' })).filter((text) => /^(Damage|Const|Burst)/.test(text))).toEqual([
    'Damage',
    'Constitutive curve',
  ]);
  expect((await drawn({ panel: 1, title: false })).join()).not.toMatch(/Const|weibull/);
  expect(await drawn({ panel: 1, xRange: '1e-4:100', xScale: 'log', yRange: [0, 50] })).toEqual(
    expect.arrayContaining(['10−4', '50']),
  );
});

test.each([
  [{ width: 8.6 }, /--width must be from 6cm/],
  [{ panel: 9 }, /It has: 1 \(Burst sizes\)/],
  [{ xRange: '0:10' }, /above 0, since that axis/],
  [{ yRange: '2:1' }, /two rising numbers/],
])('%j is refused', (options, message) => expect(plot(fixture('bursts'), options)).rejects.toThrow(message));

test('a format without a figure is refused', () => expect(theory({ width: '8cm' })).rejects.toThrow(/no --plot/));

test.each([
  ['own', 'a_c for a bundle with kmax = 1', '/a/_c for a bundle with /k/_max = 1'],
  ['own', '−d ln n / d ln S', '−d ln /n/ / d ln /S/'],
  ['own', 'a) Rates at a = 0.4', 'a) Rates at /a/ = 0.4'],
  ['user', String.raw`$\sigma_c$ of run_1, 5 m^{2}`, '/σ/_/c/ of run_1, 5 m^2'],
  ['user', 'from $5 to $10', 'from $5 to $10'],
  ['none', 'k_{1}.json', 'k_{1}.json'],
])('%s text %j is set as %j', (notation, text, expected) => {
  const marked = ({ text, italic, script }) => (({ sub: '_', sup: '^' })[script] ?? '') + (italic ? `/${text}/` : text);
  expect(runsOf(text, notation).map(marked).join('')).toBe(expected);
});

describe('in grey', () => {
  test('lines have dashes of their own, and no filled point hides another series', async () => {
    const lines = (await panelsOf(await theory({ kmax: 6 }))).at(-1).series;
    expect(new Set([...pensOf(lines).values()].map(({ dashes }) => dashes)).size).toBe(7);
    const [{ series }] = await panelsOf(
      ...(await Promise.all(['bursts', 'shard', 'checkpoint'].map(fixture).map(readResult))),
    );
    const dots = [...pensOf(series)].filter(([{ style }]) => style === 'dots');
    expect(dots.map(([, { hollow }]) => hollow)).toEqual([false, true, true]);
  });

  test('regimes differ by at least 7% of white', () => {
    const { none, ...looks } = REGIME_LOOKS;
    const greys = Object.values(looks).map(({ colour, strength }) => greyOf(tint(LIGHT, colour, strength)));
    greys.slice(1).forEach((grey, i) => expect(greys[i] - grey).toBeGreaterThan(0.07 * 255));
  });
});

test('a fit is a line of its slope from one end of its range to the other', async () => {
  const result = await bursts({ a: 0, samples: 100, backend: 'cpu' });
  const fitted = await fit(result, { min: 2, max: 20 });
  const { x, y } = (await panelsOf(fitted))[0].series[1];
  expect([x[0], x.at(-1), Math.log10(y[0] / y.at(-1))]).toEqual([
    2,
    expect.closeTo(20),
    expect.closeTo(fitted.exponent),
  ]);
  expect(textsOf(await plot(result))).toEqual(
    expect.arrayContaining(['slope −5/2', expect.stringMatching(/^fit: exponent 2\./)]),
  );
});

test('no line of a phase diagram enters the middle of a cell', async () => {
  const { series, tiles } = phasePanel(await sweep({ a: '0.1:0.9:0.2', kmax: [1, 2, 8], samples: 40, fibers: 400 }));
  expect(series.map(({ name }) => name)).toContain('above this line the exact stress σ(ε) has a peak');
  for (const { x, y } of series) {
    x.forEach((to, i) => {
      if (!y[i] || !y[i - 1]) return;
      const [[left, right], [low, high]] = [[x[i - 1], to], [y[i - 1], y[i]].sort((p, q) => p - q)];
      const heightIn = (tile, value) => Math.log(value / tile.bottom) / Math.log(tile.top / tile.bottom);
      const crossed = tiles.filter(
        (tile) => right > tile.left && left < tile.right && heightIn(tile, high) > 0.15 && heightIn(tile, low) < 0.85,
      );
      expect(crossed).toEqual([]);
    });
  }
});

test('every key of a mixed figure has its series, in its colours, and no title is numbered', async () => {
  const panels = await panelsOf(...(await Promise.all(ALL.map(readResult))));
  expect(panels.map(({ title }) => title).join()).not.toMatch(/\(\d+\)/);
  for (const { series, shade } of panels.flatMap(entriesOf)) {
    expect(Boolean(shade) || series.every(({ y }) => y.some((value) => value !== null))).toBe(true);
  }
  const [sizes] = await panelsOf(await readResult(fixture('bursts')));
  expect(entriesOf(sizes).at(-1)).toMatchObject({ name: 'exact, N → ∞', series: [{ colour: 0 }] });
});

test('trace draws its fibers at a stated strain where most have failed, with whole ticks', async () => {
  const { series, y } = (await panelsOf(await trace())).at(-1);
  expect([series[0].name, y.whole]).toEqual([expect.stringMatching(/at the strain ε = \d/), true]);
  expect(series[0].y.filter((k) => k > 0).length).toBeGreaterThan(800);
});

test.each([
  ['whole loading, above its last part', { a: 0, fromStrain: 0.6 }, ['slope −5/2', 'slope −3/2']],
  ['dry bundle, below a plateau', { a: 0.8 }, ['slope −2.12', 'slope −5/2']],
])('each slope guide stands beside its own points: the %s', async (_, other, fromTheTop) => {
  const job = { fibers: 4000, samples: 64, backend: 'cpu' };
  const svg = parsed(
    await plot([await bursts({ ...job, a: 0 }), await bursts({ ...job, ...other })], { theory: false }),
  );
  const labels = [...svg.querySelectorAll('text')].filter(({ textContent }) => textContent.startsWith('slope'));
  labels.sort((one, next) => one.getAttribute('y') - next.getAttribute('y'));
  expect(labels.map(({ textContent }) => textContent)).toEqual(fromTheTop);
});
