#!/usr/bin/env node
// The command: signals, exit codes and errors. Exit 2 is bad input, 1 any other failure.
import { constants } from 'node:os';
import { jsonPieces } from '../commands/common/json.js';
import { sourceFields, type Sources } from '../commands/common/tables.js';
import type { Hooks } from '../engine/hooks.js';
import { InputError, messageOf } from '../input/errors.js';
import { nodeMachine } from '../node/machine.js';
import { runCommand } from '../node/run.js';
import { type Call, parseArguments } from './arguments.js';
import { print, Reporter } from './terminal.js';

const stop = new AbortController();
let caught: NodeJS.Signals | undefined;

/** The first signal lets the job save its work. A second one later on is the user insisting. */
function stopOnSignals(): void {
  const onTerminal = process.stdout.isTTY || process.stderr.isTTY;
  let since = 0;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      // Node undoes what nohup has set, and only a run on a terminal has reason to end with it.
      if (signal === 'SIGHUP' && !onTerminal) return;
      // npm and Slurm pass one signal on twice.
      if (caught && performance.now() - since > 1000) process.exit(128 + constants.signals[signal]);
      if (!caught) [caught, since] = [signal, performance.now()];
      stop.abort(new Error(`Stopped by ${signal}.`));
    });
  }
}

/** Runs the call, and returns what goes to standard output, in pieces. */
async function outputOf(
  { name, command, options, files, json }: Call,
  hooks: Hooks<unknown>,
): Promise<Iterable<string>> {
  const { printsFile } = command;
  if (printsFile && !printsFile.isWritten(options) && process.stdout.isTTY)
    throw new InputError(printsFile.refusalOfTerminal);
  const output = await runCommand(name, { ...options, ...hooks }, files);
  if (command.hasFailed?.(output)) process.exitCode = 1;
  if (printsFile) return printsFile.isWritten(options) ? [] : [String(output)];
  if (json) return jsonPieces(output);
  return [`${[...sourceFields(output as Sources), ...(await command.summary(output, nodeMachine))].join('\n')}\n`];
}

let reporter: Reporter | undefined;
try {
  const call = await parseArguments(process.argv.slice(2));
  if (typeof call === 'string') await print(`${call}\n`);
  else {
    reporter = new Reporter(call.quiet);
    if (call.command.stoppable) stopOnSignals();
    const { onProgress, onNotice } = reporter;
    const output = await outputOf(call, { signal: stop.signal, onProgress, onNotice });
    reporter.close();
    for (const piece of output) if (!(await print(piece))) break;
  }
} catch (error) {
  reporter?.close();
  process.stderr.write(`fiberburst: ${messageOf(error)}\n`);
  const stopped = caught && error === stop.signal.reason ? 128 + constants.signals[caught] : undefined;
  process.exitCode = stopped ?? (error instanceof InputError ? 2 : 1);
}
