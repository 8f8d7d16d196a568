// The flags of each command: the library's options, and those that only a command line has.
import { type OptionTable, toggle } from '../model/options.js';
import { type CommandName, OPTION_GROUPS } from '../node/option-groups.js';

const json = toggle('whether to print the result as JSON instead of a summary');
const quiet = toggle('whether to leave out progress and notices');

export function flagGroups(name: CommandName): Record<string, OptionTable> {
  return { ...OPTION_GROUPS[name], Printing: name === 'plot' ? { quiet } : { json, quiet } };
}
