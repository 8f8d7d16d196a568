// From the command line to a command and its options. Values stay text: the library checks them.
import yargs, { type Argv } from 'yargs';
import { formatDistribution, type Distribution } from '../model/distributions.js';
import { InputError, printable, quoted } from '../model/errors.js';
import { flagOf, type Option, type OptionTable, toggle } from '../model/options.js';
import { type CommandName, OPTION_GROUPS } from '../node/option-groups.js';
import { VERSION } from '../results/format.js';
import type { Command, Invocation } from './command.js';
import { COMMANDS } from './commands/index.js';

export interface Call extends Invocation {
  command: Command;
  options: Record<string, unknown>;
  quiet: boolean;
}

const PRINTING = {
  json: toggle('whether to print the result as JSON instead of a summary'),
  quiet: toggle('whether to leave out progress and notices'),
};

function groupsOf(name: CommandName): Record<string, OptionTable> {
  return { ...OPTION_GROUPS[name], Printing: name === 'plot' ? { quiet: PRINTING.quiet } : PRINTING };
}

function helpOf({ meaning, fallback }: Option<unknown>): string {
  const value = typeof fallback === 'object' ? formatDistribution(fallback as Distribution) : fallback;
  return meaning + (value === undefined ? '' : ` (default: ${value})`);
}

function declare(parser: Argv, name: CommandName): Argv {
  for (const [group, table] of Object.entries(groupsOf(name))) {
    for (const [key, option] of Object.entries(table)) {
      const type = option.isSwitch ? 'boolean' : 'string';
      parser.option(flagOf(key).slice(2), { group: `${group}:`, type, describe: helpOf(option) });
    }
  }
  return parser.example(`fiberburst ${name} ${COMMANDS[name].example}`.trim(), '');
}

/** The one that the fewest edits lead to, if they are few. */
function suggestion(word: string, known: string[]): string {
  const distance = (target: string): number =>
    [...word.toLowerCase()].reduce(
      (row, letter, i) =>
        row.reduce(
          (next, cost, j) =>
            j === 0
              ? [i + 1]
              : [...next, Math.min(cost + 1, next[j - 1] + 1, row[j - 1] + Number(letter !== target[j - 1]))],
          [] as number[],
        ),
      [...target, ''].map((_, j) => j),
    )[target.length];
  const [best] = known.toSorted((x, y) => distance(x) - distance(y));
  return word.length < 40 && distance(best) <= Math.min(2, word.replace(/^-+/, '').length / 2)
    ? ` Did you mean ${best}?`
    : '';
}

/** yargs would take an unknown --x.y or --no-x for something else, and --residual=yes for false. */
function refuseStrayFlags(name: CommandName, words: string[], table: OptionTable): void {
  const flags = Object.entries(table).flatMap(([key, { isSwitch }]) =>
    isSwitch ? [flagOf(key), `--no-${flagOf(key).slice(2)}`] : [flagOf(key)],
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

function filesOf(name: CommandName, files: string[]): string[] {
  const wanted = COMMANDS[name].files;
  if (wanted && files.length === 0)
    throw new InputError(`${name} needs a file: fiberburst ${name} ${COMMANDS[name].example}`);
  const stray = files[{ none: 0, one: 1, many: Infinity }[wanted ?? 'none']];
  if (stray === undefined) return files;
  throw new InputError(`${name} takes ${wanted ? 'one file' : 'only flags'}, but is also given ${quoted(stray)}.`);
}

async function helpText(name: CommandName | undefined): Promise<string> {
  const parser = yargs().scriptName('fiberburst').locale('en').version(false).help(false);
  // Missing from its types.
  (parser as Argv & { usageConfiguration(settings: object): void }).usageConfiguration({ 'hide-types': true });
  parser.wrap(Math.min(110, process.stdout.columns || 110));
  const usage = (command: CommandName): string =>
    command + { none: '', one: ' FILE', many: ' FILE...' }[COMMANDS[command].files ?? 'none'];
  if (name) {
    const help = await declare(parser.usage(`$0 ${usage(name)} [flags]\n\n${COMMANDS[name].describe}`), name).getHelp();
    // yargs shows a flag of one letter with one dash.
    return help.replace('  -a     ', '      --a');
  }
  for (const [command, { describe }] of Object.entries(COMMANDS)) parser.command(command, describe);
  return parser
    .usage('$0 COMMAND [flags]\n\nThe continuous damage fiber bundle model, on WebGPU.')
    .epilogue('fiberburst COMMAND --help lists its flags. fiberburst --version prints the version.')
    .getHelp();
}

/** Returns text where only help or the version is asked for. */
export async function parseArguments([first, ...words]: string[]): Promise<Call | string> {
  const name = Object.keys(COMMANDS).find((known) => known === (first === 'help' ? words[0] : first)) as
    CommandName | undefined;
  if ([first, ...words].includes('--version')) return VERSION;
  if (first === 'help' || [first, ...words].some((word) => word === '--help' || word === '-h')) return helpText(name);
  if (!name) {
    const cause =
      first === undefined
        ? 'A command is needed.'
        : `${quoted(first)} is no command.${suggestion(first, Object.keys(COMMANDS))}`;
    throw new InputError(`${cause} There are: ${Object.keys(COMMANDS).join(', ')}. See fiberburst --help.`);
  }
  const table: OptionTable = Object.assign({}, ...Object.values(groupsOf(name)));
  refuseStrayFlags(name, words, table);
  const parser = yargs(words).version(false).help(false).parserConfiguration({ 'parse-positional-numbers': false });
  // Else yargs takes a lone dash, standard input, for no value.
  for (const flag of ['strengths', 'bundle']) if (flag in table) parser.nargs(flag, 1);
  const parsed = await declare(
    parser.fail((message) => {
      throw new InputError(message);
    }),
    name,
  ).parse();
  const given = Object.entries(table).flatMap(([key, { repeats }]) => {
    const value = parsed[flagOf(key).slice(2)];
    if (value === '') throw new InputError(`${flagOf(key)} needs a value.`);
    // As in most commands the last one holds, so that a script can add its own.
    return value === undefined ? [] : [[key, repeats ? value : [value].flat().at(-1)]];
  });
  const { json = false, quiet = false, ...options } = Object.fromEntries(given);
  return { command: COMMANDS[name], options, files: filesOf(name, parsed._.map(String)), json, quiet };
}
