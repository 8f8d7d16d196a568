// The flags of each command: the library's options, and those that only a command line has.
import type { Command } from '../commands/common/command.js';
import { CONFIG_OPTIONS } from '../commands/common/options.js';
import { type OptionTable, toggle } from '../input/options.js';

const json = toggle('whether to print the result as JSON instead of a summary');
const quiet = toggle('whether to leave out progress and notices');

export function flagGroups({ options, printsFile }: Command): Record<string, OptionTable> {
  return { ...options, Settings: CONFIG_OPTIONS, Printing: printsFile ? { quiet } : { json, quiet } };
}
