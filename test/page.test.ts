import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { bursts, demo } from '../src/index.js';
import { parseResult } from '../src/commands/common/read.js';
import { launch } from './support/browser.js';
import { cli, counted, scratch } from './support/cli.js';
import { expectReference, reference } from './support/statistics.js';
import { countWaves } from './support/waves.js';

const file = scratch();
const MARKUP = '<img src=x onerror=alert(1)>';
let site, browsers, page, complaints;

beforeAll(async () => {
  site = await demo({ port: 0 });
  browsers = { webgpu: await launch({ webgpu: true }), plain: await launch({ webgpu: false }) };
});
afterAll(() => Promise.all([site, ...Object.values(browsers ?? {})].map((each) => each.close())));

async function open(address, { browser = 'plain', base = site.url, ...options } = {}) {
  [page, complaints] = [await browsers[browser].newPage(options), []];
  page.setDefaultTimeout(90_000);
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) =>
      /^(blob|data):/.test(request.url()) || request.url().startsWith(base) || complaints.push(request.url()),
  );
  await page.goto(base + address);
}

const text = (selector) => page.locator(selector).textContent();
const shows = (selector, wanted) => page.locator(selector).filter({ hasText: wanted }).waitFor();

async function download(area, kind) {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.locator(area).getByText(kind, { exact: true }).click(),
  ]);
  return readFileSync(await saved.path());
}

describe('the page', () => {
  afterEach(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });

  test('gives no mean strength where there is none', async () => {
    await open('#a=0&dist=pareto:shape=0.5&fibers=100&samples=64');
    await shows('#bursts-status', 'Done: 64 samples');
    expect(await text('#readings')).toMatch(/none given.*it has no mean/);
  });

  test.each([
    ['webgpu', 'gpu', /WebGPU.*software adapter|WebGPU\w/],
    ['plain', 'cpu', /no WebGPU, so the processor does the work/],
  ])('in the %s browser runs an ensemble that matches the reference', async (browser, backend, says) => {
    await open('#a=0.8&kmax=4&samples=320', { browser });
    await shows('#bursts-status', 'Done: 320 samples');
    await shows('#readings', says);
    const result = await parseResult(String(await download('#bursts-downloads', 'JSON')), 'download');
    expect(result.run.backend).toBe(backend);
    expectReference(result, reference('bursts')[4]);
  });

  test('names single precision as the reason when a browser with WebGPU takes threads', async () => {
    await open('#dist=uniform:min=0.9998,max=1&a=0.7&kmax=2&residual=false&samples=10', { browser: 'webgpu' });
    await shows('#bursts-status', 'Done: 10 samples');
    expect(await text('#readings')).toMatch(/CPU threads.*single precision, so the processor/);
    expect(await text('#readings')).not.toContain('no WebGPU');
  });

  test('draws each of the 300 ripples that fit below a strain of 1e300', async () => {
    await open('#a=0.1&kmax=1000&fibers=10&samples=1');
    const path = await page.locator('#curves [aria-label=line] path').first().getAttribute('d');
    const heights = [...path.matchAll(/,([\d.]+)/g)].map(([, y]) => -y);
    expect(countWaves(heights)).toBe(300);
  });

  test('restores a shared address, and shows the command that repeats its run', async () => {
    await open('#samples=40&fibers=300');
    await page.getByText('Softening').click();
    await page.selectOption('#family', 'lognormal');
    await page.waitForURL(/lognormal/);
    const shared = new URL(page.url()).hash;
    await page.close();
    await open(shared);
    expect([await page.inputValue('#kmax'), await page.isChecked('[name=residual]')]).toEqual(['8', false]);
    await shows('#bursts-status', 'Done');
    await shows('#command', '--backend cpu');
    const repeated = await cli([...(await text('#command')).split(' ').slice(1), '--json']);
    expect(JSON.parse(await download('#bursts-downloads', 'JSON')).bursts).toEqual(
      counted(JSON.parse(repeated.stdout)).bursts,
    );
    expect(String(await download('#bursts-downloads', 'CSV'))).toMatch(/^size,count/);
    expect(String(await download('#curves-downloads', 'SVG'))).toMatch(/^<svg xmlns/);
    expect(String(await download('#bursts-downloads', 'PNG'))).toContain('PNG');
  });

  test('fills in a run live, stops it, and replaces it when a slider moves', async () => {
    await open('#samples=1e8&fibers=200');
    await shows('#bursts-status', /Running: [1-9]/);
    await page.click('#bursts-run');
    await shows('#bursts-status', /Stopped: [1-9]/);
    expect(JSON.parse(await download('#bursts-downloads', 'JSON')).partial).toBe(true);
    const curves = await page.locator('#curves').innerHTML();
    await page.locator('[data-slides=a]').press('ArrowLeft');
    await shows('#bursts-status', /Running/);
    await shows('#command', '--a 0.79');
    await expect.poll(() => page.locator('#curves').innerHTML()).not.toBe(curves);
  });

  test('animates the very bundle that trace gives, by keyboard and at phone width', async () => {
    await open('#view=files&fibers=30&kmax=2&residual=false', {
      viewport: { width: 360, height: 700 },
      colorScheme: 'dark',
    });
    for (let i = 0; i < 3; i++) await page.locator('[role=tab][aria-selected=true]').press('ArrowLeft');
    await shows('#bundle-status', '30 intact fibers');
    const traced = JSON.parse((await cli([...(await text('#command')).split(' ').slice(1), '--json'])).stdout);
    await page.locator('#bundle-step').press('Enter');
    await shows(
      '#bundle-status',
      `Burst 1, of size ${traced.bursts.size[0]}. Stress ${traced.bursts.stress[0].toPrecision(3)}`,
    );
    await page.locator('#bundle-position').press('End');
    await shows('#bundle-status', `collapses in ${traced.collapseFailures} failures`);
    await page.selectOption('#bundle-control', 'strain');
    await page.locator('#bundle-position').fill('100');
    await shows('#bundle-status', 'Step 100');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  test('loads a point of the phase diagram, which takes one Tab stop', async () => {
    await open('#view=phases&samples=10');
    await page.locator('.cell[tabindex="0"]').focus();
    expect(await page.locator('.cell[tabindex="0"]').count()).toBe(1);
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowUp', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await shows('#command', /bursts .*--a 0.3 --kmax 4/);
  });

  test('compares files of the command line, takes strengths, and keeps their text as text', async () => {
    await cli(['bursts', '--samples', '30', '--a', '0.5', '--out', file(`${MARKUP}.json`)]);
    writeFileSync(file('cut.json'), readFileSync(file(`${MARKUP}.json`)).subarray(0, 500));
    writeFileSync(file("it's.csv"), 'GPa\n1,5\n2,25\n1,75\n');
    await open('#view=files');
    const kinds = ['bursts', 'strain', 'theory', 'trace', 'fit', 'sweep'].map((kind) => `test/fixtures/1-${kind}.json`);
    await page.setInputFiles('#file-input', [file(`${MARKUP}.json`), file('cut.json'), ...kinds, file("it's.csv")]);
    await shows('#message', 'cut.json is damaged or cut short');
    await shows('#files-figure', /Burst sizes.*Phase diagram/);
    expect(await page.locator('#file-list li').count()).toBe(7);
    expect(await text('#file-list')).toContain(MARKUP);
    expect(await page.locator('main img').count()).toBe(0);
    await shows('#files-status', 'The 3 strengths');
    await page.selectOption('#family', 'empirical');
    await page.click('#tab-bundle');
    await shows('#command', String.raw`--dist empirical '--strengths=it'\''s.csv'`);
  });

  test('says what is wrong with an address, and goes on with the rest of it', async () => {
    await open(`#view=bundle&a=${encodeURIComponent(MARKUP)}&kmax=3&colour=red`);
    await shows('#message', `a must be at least 0 and below 1, but is "${MARKUP}"`);
    expect(await text('#message')).toContain('"colour" is no parameter');
    expect([await page.inputValue('#kmax'), await page.locator('main img').count()]).toEqual(['3', 0]);
  });

  test('opens on a moving bundle within 1 MB, and one click lets cracks grow', async () => {
    await open('');
    await shows('#bundle-status', /Burst \d/);
    const bytes = await page.evaluate(() =>
      performance.getEntries().reduce((all, each) => all + (each.decodedBodySize ?? 0), 0),
    );
    expect(bytes).toBeGreaterThan(1e5);
    expect(bytes).toBeLessThan(1e6);
    expect(await text('header')).toContain('Hidalgo, Kun and Herrmann');
    await page.click('#bundle-cracks');
    await shows('#command', '--sharing local:range=1');
    await shows('#bundle-play', 'Pause');
    const traced = JSON.parse((await cli([...(await text('#command')).split(' ').slice(1), '--json'])).stdout);
    await page.locator('#bundle-position').press('End');
    await shows('#bundle-status', `collapses in ${traced.collapseFailures.toLocaleString('en')} failures`);
    const unexplained = await page.locator('#controls :is(.row, .slider):not(.parameters *):not(:has(small))').count();
    expect([unexplained, await text('#preset-note')]).toEqual([0, expect.stringMatching(/cracks grow/)]);
  });

  test('goes on with a run behind another tab, and after Stop', async () => {
    const samples = async () => Number(/[\d,]+/.exec(await text('#bursts-status'))[0].replaceAll(',', ''));
    await open('#samples=1e8&fibers=200');
    await shows('#bursts-status', /Running: [1-9]/);
    await page.click('#tab-files');
    const behind = await samples();
    await expect.poll(samples, { timeout: 60_000 }).toBeGreaterThan(behind);
    await page.click('#tab-bursts');
    await page.click('#bursts-run');
    const stopped = await samples();
    expect(stopped).toBeGreaterThan(behind);
    await page.getByText('Continue').click();
    await expect.poll(samples, { timeout: 60_000 }).toBeGreaterThan(stopped);
    await page.click('#bursts-run');
    const { parts } = await parseResult(String(await download('#bursts-downloads', 'JSON')), 'download');
    expect(parts).toHaveLength(2);
  });

  test('tells how far a huge bundle has come, and says where it takes other settings', async () => {
    await open('#fibers=1e9');
    await shows('#bursts-status', /0 samples, [\d.e-]+% of the work/);
    await page.click('#bursts-run');
    await page.click('#tab-bundle');
    await shows('#bundle-scope', /4,900 fibers, since 1,000,000,000 are too many/);
    await page.click('#tab-phases');
    await shows('#phases-scope', '320 samples of 1,600 fibers');
  });

  test('measures observables on a lattice, and keeps a run for comparison', async () => {
    await open('#a=0&fibers=100&samples=40&sharing=local');
    await page.click('#measure-box summary');
    await page.check('[value=clusters]');
    await shows('#observables', 'Clusters just before');
    await shows('#bursts-status', 'Done');
    await page.click('#bursts-keep');
    await page.selectOption('#sharing', 'power');
    await shows('#histogram', /local sharing.*power sharing/);
    await page.fill('[name=fibers]', '99');
    await page.press('[name=fibers]', 'Enter');
    await shows('#message', '“Fibers” is 99, but a square lattice needs a square number');
  });

  test('shows values on hover, zooms, names its figures, and copies the link and the command', async () => {
    await open('#a=0.8&kmax=2&samples=40', { permissions: ['clipboard-read', 'clipboard-write'] });
    await shows('#bursts-status', 'Done');
    const { bursts } = JSON.parse(await download('#bursts-downloads', 'JSON'));
    expect(await text('#readings')).toContain(`The largest is ${bursts.size.at(-1)}.`);
    await page.getByRole('img', { name: /^Burst sizes: .* against burst size/ }).waitFor();
    await shows('#histogram', /40 samples.*exact/);
    await page.locator('#histogram').scrollIntoViewIfNeeded();
    const dot = await page.locator('#histogram [aria-label=dot] circle').nth(2).boundingBox();
    await page.mouse.move(dot.x + 3, dot.y + 3);
    await shows('#histogram .tip', `burst size S: 2`);
    const before = await text('#histogram svg');
    await page.mouse.down();
    await page.mouse.move(dot.x + 150, dot.y + 90);
    await page.mouse.up();
    await expect.poll(() => text('#histogram svg')).not.toBe(before);
    await page.locator('#histogram').getByText('Reset zoom').click();
    await expect.poll(() => text('#histogram svg')).toBe(before);
    for (const [button, copied] of [
      ['#copy-link', page.url()],
      ['#copy-command', await text('#command')],
    ]) {
      await page.click(button);
      await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(copied);
    }
  });

  test('stays on the site at Back, and shows a slider with its plot on a phone', async () => {
    await open('#samples=10&fibers=100', { viewport: { width: 360, height: 700 } });
    await page.click('#tab-files');
    await page.goBack();
    await shows('#bursts-status', 'Done');
    await shows('#histogram', '10 samples');
    await page.locator('#histogram').scrollIntoViewIfNeeded();
    const [plot, slider] = await Promise.all(
      ['#histogram', '[data-slides=a]'].map((each) => page.locator(each).boundingBox()),
    );
    expect(plot.y).toBeGreaterThanOrEqual(0);
    expect(plot.y + plot.height).toBeLessThan(slider.y);
    expect(slider.y + slider.height).toBeLessThan(700);
  });

  test('keeps the colours of files, refuses its own CSV, and names its own fields', async () => {
    await cli(['bursts', '--samples', '5', '--fibers', '50', '--out', file('own.csv')]);
    writeFileSync(file('two.csv'), 'd,s\n7.1,2.5\n7.3,2.9\n');
    await open('#view=files');
    await page.setInputFiles('#file-input', [
      'test/fixtures/1-bursts.json',
      'test/fixtures/1-direct-annealed.json',
      file('own.csv'),
    ]);
    await shows('#message', 'own.csv is the table of a result');
    const colours = () =>
      page
        .locator('#files-figure [aria-label=dot]')
        .evaluateAll((all) => [...new Set(all.flatMap((dots) => dots.outerHTML.match(/#0072b2|#d55e00/g) ?? []))]);
    await expect.poll(colours).toEqual(['#0072b2', '#d55e00']);
    await page.locator('#file-list input').first().uncheck();
    await expect.poll(colours).toEqual(['#d55e00']);
    await page.setInputFiles('#file-input', file('two.csv'));
    await shows('#message', 'Choose one with “Column”');
  });

  test("follows a checkpoint in the server's folder, shows its fit, and loads its settings", async () => {
    mkdirSync(file('results'));
    const job = { a: 0, fibers: 400, seed: 7, backend: 'cpu', out: file('results/run 1.json') };
    await bursts({ ...job, samples: 100 });
    const server = await demo({ port: 0, folder: file('results') });
    await open('', { base: server.url });
    await shows('#folder-list', /run 1.json.*100 samples, exponent 2\./);
    await bursts({ ...job, samples: 150, resume: true });
    await shows('#files-figure', /150 samples.*fit: exponent/);
    await page.getByText('Load settings').click();
    await shows('#command', /--fibers 400 --a 0 .*--samples 150 --seed 7/);
    await page.goto('about:blank');
    await server.close();
  });

  test('works as a static site under any path', async () => {
    const proxy = createServer((request, response) => {
      const inner = request.url.startsWith('/some/where/') ? request.url.slice(12) : 'missing';
      get(site.url + inner, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
    });
    await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    await open('#samples=10', { base: `http://127.0.0.1:${proxy.address().port}/some/where/` });
    await shows('#bursts-status', 'Done: 10 samples');
    proxy.close();
  });
});
