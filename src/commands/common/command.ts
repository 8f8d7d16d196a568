// What a folder of commands/ supplies, and what it is given when it runs.
import { HOOK_NAMES } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import { type OptionTable, readOptions, refuseUnknown } from '../../input/options.js';
import type { Columns } from '../../tables/csv.js';
import type { Machine } from './machine.js';
import type { AnyResult, ResultKind } from './result.js';

export interface Context<Output = never> {
  platform: Platform;
  /** Node has one. A page has no files. */
  machine?: Machine;
  /** The files that follow the command's name, or from a program the data itself. */
  inputs?: unknown[];
  /** With --resume, the result to go on with. */
  previous?: Output;
  /** With --out to a CSV: adds rows to it at once, for a table too long to be held in the result. */
  writeRows?: (rows: Columns) => void;
}

export interface Command<Options = object, Output = unknown> {
  /** One line, for the help. */
  describe: string;
  /** What follows the command's name in the help's example. */
  example: string;
  /** The files that follow its name. */
  files?: 'one' | 'many' | 'a folder, if any';
  /** Its flags, under the headings of the help. The library takes just the same options. */
  options: Record<string, OptionTable>;
  /** When its result goes to --out: once, or every few seconds as a checkpoint. */
  saves?: 'at the end' | 'as it goes';
  /** It stops soon when its signal says so. Others are left to die by the signal itself. */
  stoppable?: boolean;
  /** An option is its value or a flag's text. Unknown ones have been refused. */
  run(options: Options, context: Context<Output>): Promise<Output>;
  /** The lines that the command line prints, unless --json asks for the output itself. */
  summary(output: Output, machine: Machine): string[] | Promise<string[]>;
  /** In place of both: the output is a file's text, and is printed unless the options name a file for it. */
  printsFile?: { isWritten(options: Options): boolean; refusalOfTerminal: string };
  /** The command line then exits with 1. */
  hasFailed?(output: Output): boolean;
  /** If it makes a kind of result of its own. */
  kind?: ResultKind<Output & AnyResult>;
}

/** All the options of a command in one table. */
export function optionsOf(command: Pick<Command, 'options'>): OptionTable {
  return Object.assign({}, ...Object.values(command.options));
}

/** Thresholds are left out here, and checked with their files. */
export function checkValues({ dist, strengths, bundle, ...plain }: OptionTable, options: object): void {
  readOptions(plain, options);
}

/** Refuses unknown options and bad values before a table is read. */
export function checkOptions(known: OptionTable, options: object): void {
  refuseUnknown([...Object.keys(known), ...HOOK_NAMES], options);
  checkValues(known, options);
}
