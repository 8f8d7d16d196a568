// The one list of commands, from which the command line, the library and the page all work.
// Each is loaded only when it is used. A kind of result, and an experiment, have the name of their command.
import type { Round } from '../engine/cpu/serve.js';
import type { Experiment } from '../engine/experiment.js';
import type { Command } from './common/command.js';
import type { AnyResult, ResultKind } from './common/result.js';

export const COMMANDS = {
  bursts: { command: () => import('./bursts/command.js'), experiment: () => import('./bursts/experiment.js') },
  strain: { command: () => import('./strain/command.js'), experiment: () => import('./strain/experiment.js') },
  theory: { command: () => import('./theory/command.js') },
  trace: { command: () => import('./trace/command.js') },
  sweep: { command: () => import('./sweep/command.js') },
  fit: { command: () => import('./fit/command.js'), round: () => import('./fit/bootstrap.js') },
  weibull: { command: () => import('./weibull/command.js') },
  plot: { command: () => import('./plot/command.js') },
  merge: { command: () => import('./merge/command.js') },
  paper: { command: () => import('./paper/command.js') },
  demo: { command: () => import('./demo/command.js') },
  doctor: { command: () => import('./doctor/command.js') },
};

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

export async function loadCommand(name: CommandName): Promise<Command> {
  return (await COMMANDS[name].command()).command;
}

/** Undefined if no command makes results of that name. */
export async function findKind(name: unknown): Promise<ResultKind | undefined> {
  const known = COMMAND_NAMES.find((each) => each === name);
  return known && (await loadCommand(known)).kind;
}

/** Of a result that was computed here, or has passed `checkResult`. */
export async function kindOf(result: AnyResult): Promise<ResultKind> {
  return (await findKind(result.kind)) as ResultKind;
}

export async function allKinds(): Promise<{ name: CommandName; kind: ResultKind }[]> {
  const kinds = await Promise.all(COMMAND_NAMES.map(findKind));
  return kinds.flatMap((kind, i) => (kind ? [{ name: COMMAND_NAMES[i], kind }] : []));
}

/** Threads and Dawn's process need no more of a command than this, and so start sooner. */
export async function findExperiment(name: string): Promise<Experiment> {
  const entry = COMMANDS[name as CommandName];
  if (!('experiment' in entry)) throw new Error(`The command ${name} has no experiment.`);
  return (await entry.experiment()).experiment;
}

export async function findRound(name: string): Promise<Round<never>> {
  const entry = COMMANDS[name as CommandName];
  if (!('round' in entry)) throw new Error(`The command ${name} repeats nothing.`);
  return (await entry.round()).round;
}
