// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work alone in a fresh clone.
// Plain JavaScript, since it runs before anything is installed. Standard output is left to the data.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const within = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))];
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts --no-audit');
}
const sources = [...within('src'), ...within('shaders'), 'package-lock.json'];
if (sources.some((path) => changedAt(path) > changedAt('dist/.built'))) await import('./build.mjs');
