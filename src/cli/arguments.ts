// From the command line to a command and its options. Values stay text: the library checks them.
// It takes yargs' parser by itself, since the rest of yargs, which draws the help, adds 0.13 s to a run.
import { closest, distance } from 'fastest-levenshtein';
import parse from 'yargs-parser';
import { type Command, optionsOf } from '../commands/common/command.js';
import { COMMAND_NAMES, type CommandName, loadCommand } from '../commands/index.js';
import { VERSION } from '../engine/version.js';
import { InputError, printable, quoted } from '../input/errors.js';
import { flagOf, type OptionTable } from '../input/options.js';
import { withConfig } from '../node/config.js';
import { flagGroups } from './flags.js';

export interface Call {
  name: CommandName;
  command: Command;
  options: Record<string, unknown>;
  files: string[];
  json: boolean;
  quiet: boolean;
}

function suggestion(word: string, known: string[]): string {
  const best = closest(word.toLowerCase(), known);
  return distance(word.toLowerCase(), best) <= Math.min(2, word.replace(/^-+/, '').length)
    ? ` Did you mean ${best}?`
    : '';
}

/** yargs would take an unknown --x.y or --no-x for something else, and --residual=yes for false. */
function refuseStrayFlags(name: CommandName, words: string[], table: OptionTable): void {
  const flags = Object.entries(table).flatMap(([key, { isSwitch, negatable }]) =>
    isSwitch || negatable ? [flagOf(key), `--no-${flagOf(key).slice(2)}`] : [flagOf(key)],
  );
  for (const word of words.includes('--') ? words.slice(0, words.indexOf('--')) : words) {
    if (!/^-[^\d.]/.test(word)) continue;
    const [flag, value] = word.split(/=(.*)/s);
    if (!flags.includes(flag)) {
      const hint = suggestion(flag, flags) || ` See fiberburst ${name} --help.`;
      throw new InputError(`${name} has no flag ${printable(flag)}.${hint}`);
    }
    const option = Object.entries(table).find(([key]) => flagOf(key) === flag)?.[1];
    if (value !== undefined && !option) throw new InputError(`${flag} takes no value, but has ${quoted(value)}.`);
    if (value !== undefined && option?.isSwitch) option.parse(value, flag);
  }
}

function filesOf(name: CommandName, command: Command, files: string[]): string[] {
  const wanted = command.files;
  if ((wanted === 'one' || wanted === 'many') && files.length === 0)
    throw new InputError(`${name} needs a file: fiberburst ${name} ${command.example}`);
  const stray = files[{ none: 0, one: 1, 'a folder, if any': 1, many: Infinity }[wanted ?? 'none']];
  if (stray === undefined) return files;
  throw new InputError(
    `${name} takes ${!wanted ? 'only flags' : wanted === 'one' ? 'one file' : 'one folder'}, but is also given ${quoted(stray)}.`,
  );
}

/** Returns text where only help or the version is asked for. */
export async function parseArguments([first, ...words]: string[]): Promise<Call | string> {
  const name = COMMAND_NAMES.find((known) => known === (first === 'help' ? words[0] : first));
  if ([first, ...words].includes('--version')) return VERSION;
  if (first === 'help' || [first, ...words].some((word) => word === '--help' || word === '-h'))
    return (await import('./help.js')).helpText(name);
  if (!name) {
    const cause =
      first === undefined
        ? 'A command is needed.'
        : `${quoted(first)} is no command.${suggestion(first, COMMAND_NAMES)}`;
    throw new InputError(`${cause} There are: ${COMMAND_NAMES.join(', ')}. See fiberburst --help.`);
  }
  const command = await loadCommand(name);
  const table = optionsOf({ options: flagGroups(command) });
  refuseStrayFlags(name, words, table);
  const named = (switches: boolean): string[] =>
    Object.entries(table).flatMap(([key, { isSwitch = false }]) =>
      isSwitch === switches ? [flagOf(key).slice(2)] : [],
    );
  const { argv: parsed, error } = parse.detailed(words, {
    boolean: named(true),
    string: named(false),
    // So that a lone dash, standard input, is a value too.
    narg: Object.fromEntries(named(false).map((flag) => [flag, 1])),
    configuration: { 'parse-positional-numbers': false },
  });
  if (error) throw new InputError(`--${error.message.split(' ').at(-1)} needs a value.`);
  const given = Object.entries(table).flatMap(([key, { repeats }]) => {
    const value = parsed[flagOf(key).slice(2)];
    if (value === '') throw new InputError(`${flagOf(key)} needs a value.`);
    // As in most commands the last one holds, so that a script can add its own.
    return value === undefined ? [] : [[key, repeats ? value : [value].flat().at(-1)]];
  });
  const { config, ...settable } = table;
  const { json, quiet, ...options } = await withConfig(settable, Object.fromEntries(given));
  const files = filesOf(name, command, parsed._.map(String));
  return { name, command, options, files, json: String(json) === 'true', quiet: String(quiet) === 'true' };
}
