// Installs the package as a user would, and so needs the npm registry. The git URL holds what is committed.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { POSIX, scratch, start } from '../support/cli.js';
import { blocks } from '../support/manual.js';
import { runApp } from '../support/web-app.js';

const file = scratch();
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', timeout: 900_000 });

/** On Windows `npm` is a batch file, which only a shell can start. npm tells its scripts where its JavaScript is. */
function npm(cwd, ...args) {
  const script = process.env.npm_execpath;
  if (!script && !POSIX) throw new Error('On Windows, start this test with `npm run validate`.');
  return script ? run(cwd, process.execPath, script, ...args) : run(cwd, 'npm', ...args);
}

function packed() {
  run('.', 'git', 'clone', '.', file('clone'));
  npm(file('clone'), 'ci');
  return file(`clone/${npm(file('clone'), 'pack').trim().split('\n').at(-1)}`);
}

const STRICT = '--noEmit --strict --module nodenext --target es2022'.split(' ');

const COMMANDS = [
  'bursts --out whole.json --plot whole.png',
  'bursts --backend cpu --samples 50 --seed 2 --out more.json',
  'merge whole.json more.json',
  'fit whole.json',
  'weibull node_modules/fiberburst/docs/examples/fibers.csv --column 3 --plot weibull.pdf',
  'plot whole.json more.json --out both.svg',
  'strain --samples 50 --backend gpu',
  'theory',
  'trace',
  'sweep --a 0.2,0.8 --kmax 2 --samples 50',
  'paper --samples 32 --backend cpu',
  'doctor',
];

test.each([
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(resolve('.'))}`],
])('installed from %s, every command and the library work, and exit by themselves', async (name, source) => {
  const cwd = file(name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  npm(cwd, 'install', source());
  // On Windows the command in .bin is a batch file too.
  const [command, ...first] = POSIX
    ? [join(cwd, 'node_modules/.bin/fiberburst')]
    : [process.execPath, join(cwd, 'node_modules/fiberburst/dist/cli/main.js')];
  for (const line of COMMANDS) run(cwd, command, ...first, ...line.split(' '));
  expect(JSON.parse(readFileSync(join(cwd, 'whole.json'), 'utf8')).samples).toBe(2000);

  const program =
    "import { bursts } from 'fiberburst';\nconsole.log((await bursts({ backend: 'gpu' })).samples, (await bursts({ backend: 'cpu', samples: 9 })).samples);";
  for (const ending of ['js', 'ts']) writeFileSync(join(cwd, `use.${ending}`), program);
  expect(run(cwd, process.execPath, 'use.js')).toBe('2000 9\n');
  run(cwd, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...STRICT, 'use.ts');

  writeFileSync(join(cwd, 'web.ts'), blocks('docs/library.md', 'js')[1]);
  run(cwd, process.execPath, resolve('node_modules/typescript/bin/tsc'), ...STRICT, 'web.ts');
  expect(await runApp(cwd, blocks('docs/library.md', 'js')[1], () => document.title)).toMatch(/^exponent 2\./);

  const { child, output, done } = start(command, [...first, 'demo', '--port', '0'], { cwd });
  const [url] = await vi.waitUntil(() => /http\S+/.exec(output.stdout), { timeout: 30_000 });
  expect(await (await fetch(url)).text()).toContain('<title>fiberburst');
  child.kill('SIGINT');
  expect(await done).toMatchObject(POSIX ? { code: 0 } : { signal: 'SIGINT' });
});
