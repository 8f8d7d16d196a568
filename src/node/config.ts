// The settings of a run in a file, which can live beside the paper that rests on it.
import { dirname, isAbsolute, join } from 'node:path';
import { checkValues } from '../commands/common/command.js';
import { CONFIG_OPTIONS } from '../commands/common/options.js';
import { InputError, messageOf, printable } from '../input/errors.js';
import { defined, type OptionTable, readOptions, refuseUnknown } from '../input/options.js';
import { decode } from '../tables/decode.js';
import { nodeMachine } from './machine.js';

const MAX_CONFIG_BYTES = 2 ** 26;
/** These name files, and so count from the folder of the settings. */
const PATHS = ['out', 'plot', 'strengths', 'bundle', 'folder'];

function settingsIn(text: string, known: OptionTable): Record<string, unknown> {
  const settings = JSON.parse(text);
  if (String(settings?.format).startsWith('fiberburst/'))
    throw new InputError('It is a result. To go on with it, give --out and --resume.');
  refuseUnknown(Object.keys(known), settings);
  return settings;
}

/** The options that are given, over those of their `config` file. */
export async function withConfig(known: OptionTable, given: object): Promise<Record<string, unknown>> {
  const { config: path } = readOptions(CONFIG_OPTIONS, given);
  const { config, ...options } = given as Record<string, unknown>;
  if (path === undefined) return options;
  const text = decode(await nodeMachine.readBytes(path, MAX_CONFIG_BYTES), printable(path));
  try {
    const settings = settingsIn(text, known);
    for (const name of PATHS) {
      const value = settings[name];
      if (typeof value === 'string' && value !== '-' && !isAbsolute(value)) settings[name] = join(dirname(path), value);
    }
    checkValues(known, settings);
    return { ...settings, ...defined(options) };
  } catch (error) {
    const cause = error instanceof SyntaxError ? `It is not JSON: ${printable(error.message)}` : messageOf(error);
    throw new InputError(`--config ${printable(path)}: ${cause}`);
  }
}
