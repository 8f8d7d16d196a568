// Builds dist/: the command, the libraries and the page with Vite, and the libraries' types with tsc.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';

const run = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

rmSync('dist', { recursive: true, force: true });
run('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json');
for (const mode of ['node', 'page', 'web'])
  run('node_modules/vite/bin/vite.js', 'build', '--mode', mode, '--logLevel', 'warn');
chmodSync('dist/cli/main.js', 0o755);
// Written last: setup.mjs takes it as the sign of a whole build.
writeFileSync('dist/.built', '');
