// The text of --help.
import yargs, { type Argv } from 'yargs';
import { COMMAND_NAMES, type CommandName, loadCommand } from '../commands/index.js';
import { flagOf, type Option } from '../input/options.js';
import { type Distribution } from '../model/distributions.js';
import { formatNamed } from '../input/named.js';
import { flagGroups } from './flags.js';

function helpOf({ meaning, fallback }: Option<unknown>): string {
  const value = typeof fallback === 'object' ? formatNamed(fallback as Distribution) : fallback;
  return meaning + (value === undefined ? '' : ` (default: ${value})`);
}

async function commandHelp(page: Argv, name: CommandName): Promise<string> {
  const command = await loadCommand(name);
  const { describe, example, files } = command;
  page.usage(
    `$0 ${name}${files ? { one: ' FILE', many: ' FILE...', 'a folder, if any': ' [FOLDER]' }[files] : ''} [flags]\n\n${describe}`,
  );
  for (const [group, table] of Object.entries(flagGroups(command))) {
    for (const [key, option] of Object.entries(table)) {
      page.option(flagOf(key).slice(2), { group: `${group}:`, describe: helpOf(option) });
    }
  }
  const help = await page.example(`fiberburst ${name} ${example}`, '').getHelp();
  // yargs shows a flag of one letter with one dash.
  return help.replace('  -a     ', '      --a');
}

export async function helpText(name: CommandName | undefined): Promise<string> {
  const page = yargs().scriptName('fiberburst').locale('en').version(false).help(false);
  page.wrap(Math.min(110, process.stdout.columns || 110));
  if (name) return commandHelp(page, name);
  for (const each of COMMAND_NAMES) page.command(each, (await loadCommand(each)).describe);
  return page
    .usage('$0 COMMAND [flags]\n\nThe continuous damage fiber bundle model, on WebGPU.')
    .epilogue('fiberburst COMMAND --help lists its flags. fiberburst --version prints the version.')
    .getHelp();
}
