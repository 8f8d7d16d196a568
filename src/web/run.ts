// Runs a command for `fiberburst/web`, with no files on either side.
/// <reference types="vite/client" />
import { checkOptions, optionsOf } from '../commands/common/command.js';
import type { Machine } from '../commands/common/machine.js';
import { loadTables } from '../commands/common/tables.js';
import { type CommandName, loadCommand } from '../commands/index.js';
import { FORMAT_OPTIONS } from '../figures/format.js';
import { InputError } from '../input/errors.js';
import { browserPlatform } from './workers/platform.js';

const OF_FILES = ['out', 'plot', 'force', 'resume'];

function refuseFile(): never {
  throw new InputError('A browser has no files. Give the numbers or the result itself.');
}

const machine: Machine = {
  runtime: 'a browser',
  webGpuNeeds: 'a recent browser',
  readBytes: refuseFile,
  refuseUnwritable: refuseFile,
  refuseOverwrite: refuseFile,
  makeFolder: refuseFile,
  pathIn: refuseFile,
  write: refuseFile,
  writeFigure: refuseFile,
  servePage: refuseFile,
  async toSvg(whole, format = {}) {
    const { drawFormatted } = await import('../figures/print.js');
    return new XMLSerializer().serializeToString(drawFormatted(document, whole, format));
  },
};

export async function runInBrowser<Output>(name: CommandName, given: object, inputs: unknown[] = []): Promise<Output> {
  const command = await loadCommand(name);
  const barred = [...OF_FILES, ...(command.saves ? Object.keys(FORMAT_OPTIONS) : [])];
  const known = Object.fromEntries(Object.entries(optionsOf(command)).filter(([option]) => !barred.includes(option)));
  checkOptions(known, given);
  const { options, sources } =
    'strengths' in known ? await loadTables(machine, given) : { options: given, sources: undefined };
  // The worker's code is a string in this module, so that no bundler has to be told of it.
  const { default: Thread } = await import('./workers/thread.ts?worker&inline');
  const platform = browserPlatform(navigator.gpu, () => new Thread());
  const output = await command.run(options, { platform, machine, inputs });
  return (sources ? { ...(output as object), ...sources } : output) as Output;
}
