import { count, readOptions, text, withDefault } from '../../input/options.js';
import type { Command } from '../common/command.js';
import { type Demo, machineOf } from '../common/machine.js';
import type { ConfigOptions } from '../common/options.js';

/** The options of `demo`. */
export interface DemoOptions extends ConfigOptions {
  /** The port on 127.0.0.1. 0 takes any free one. Default: 8160. */
  port?: number;
  /** A folder whose results the page lists and follows. By default none. */
  folder?: string;
  /** Closes the server. */
  signal?: AbortSignal;
}

const DEMO_OPTIONS = {
  port: withDefault(8160, count('the port on 127.0.0.1; 0 takes any free one', 0, 65_535)),
  folder: text('a folder whose results the page lists and follows; the same as FOLDER'),
};

export const command: Command<DemoOptions, Demo> = {
  describe: 'Serves the interactive page on 127.0.0.1, with the results of a folder',
  example: 'results --port 8160',
  files: 'a folder, if any',
  stoppable: true,
  options: { Server: DEMO_OPTIONS },
  run(options, context) {
    const { port, folder } = readOptions(DEMO_OPTIONS, { ...options, folder: context.inputs?.[0] ?? options.folder });
    return machineOf(context).servePage(port, folder, options.signal);
  },
  summary: ({ url }) => [`The page is at ${url} until you press Ctrl+C.`],
};
