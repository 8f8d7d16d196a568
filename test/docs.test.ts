// Runs the examples of the README and the manual as they are printed.
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli, launch, POSIX, scratch, start } from './support/cli.js';
import { blocks, commandsOf, linkPackage, PAGES, textOf } from './support/manual.js';

const file = scratch();
const cwd = file();
linkPackage(cwd);

const commands = commandsOf('README.md').map((words) => words.join(' '));

test.each(commands.filter((line) => line !== 'demo'))('fiberburst %s', async (line) => {
  expect(await cli(line, { cwd })).toMatchObject({ code: 0, stdout: expect.stringMatching(/\w/) });
});

test('fiberburst demo', async () => {
  const { child, output, done } = launch('demo --port 0');
  const [url] = await vi.waitUntil(() => /http\S+/.exec(output.stdout), { timeout: 30_000 });
  expect((await fetch(url)).status).toBe(200);
  child.kill('SIGINT');
  expect(await done).toMatchObject(POSIX ? { code: 0 } : { signal: 'SIGINT' });
});

test.each(['README.md', 'docs/library.md'])('the program in %s runs, and ends by itself', async (page) => {
  writeFileSync(file('example.mjs'), blocks(page, 'js')[0]);
  expect(await start(process.execPath, ['example.mjs'], { cwd }).done).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d\.\d+ \d\.\d+/),
  });
});

const anchorsOf = (page) =>
  (textOf(page).match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replaceAll(' ', '-')
      .replace(/[^\w-]/g, ''),
  );

test('every link of the manual leads to a file, and to its heading', () => {
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : [page + link];
    }),
  );
  expect(broken).toEqual([]);
});
