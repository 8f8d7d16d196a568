// What a file of commands/ supplies.
import type { Hooks } from '../jobs/hooks.js';
import { toJson } from '../results/json.js';

export interface Invocation {
  files: string[];
  json: boolean;
}

export interface Command {
  describe: string;
  example: string;
  /** The files that follow its name. */
  files?: 'one' | 'many';
  /** It stops soon when its signal says so. Others are left to die by the signal itself. */
  stoppable?: boolean;
  /** The options are the flags' text, which the library checks. Returns what goes to standard output. */
  run(options: Hooks<unknown>, invocation: Invocation): Promise<string>;
}

/** A command that prints its result's summary, or with --json the result. */
export function summarized<R>(
  compute: (options: Hooks<unknown>, files: string[]) => Promise<R>,
  summary: (result: R) => string[],
): Command['run'] {
  return async (options, { files, json }) => {
    const result = await compute(options, files);
    return json ? toJson(result) : `${summary(result).join('\n')}\n`;
  };
}
