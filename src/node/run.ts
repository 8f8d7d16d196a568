// Runs any command in Node, with files on both sides. The library and the command line both come through here.
import { checkOptions, type Context, optionsOf } from '../commands/common/command.js';
import { CONFIG_OPTIONS } from '../commands/common/options.js';
import type { AnyResult } from '../commands/common/result.js';
import { loadTables, sourcesOf } from '../commands/common/tables.js';
import { type CommandName, loadCommand } from '../commands/index.js';
import type { Hooks } from '../engine/hooks.js';
import { RUN_OPTIONS } from '../engine/run-options.js';
import { readOptions } from '../input/options.js';
import { withCheckpoints } from './checkpoint.js';
import { withConfig } from './config.js';
import { nodeMachine } from './machine.js';
import { withOutputs } from './outputs.js';
import { nodePlatform } from './platform.js';

/** `inputs` are the files that follow the command's name, or the data itself. */
export async function runCommand(name: CommandName, own: object, inputs: unknown[] = []): Promise<unknown> {
  const command = await loadCommand(name);
  const all = optionsOf(command);
  checkOptions({ ...all, ...CONFIG_OPTIONS }, own);
  const given = await withConfig(all, own);
  const { options, sources } =
    'strengths' in all ? await loadTables(nodeMachine, given) : { options: given, sources: {} };
  const { threads } = readOptions({ threads: RUN_OPTIONS.threads }, options);
  const context = { platform: nodePlatform(threads), machine: nodeMachine, inputs };
  if (!command.saves) return command.run(options, context);

  /** The result, and each checkpoint on the way, says which tables it rests on. */
  async function compute({ onProgress }: Hooks<AnyResult>, more: Partial<Context<AnyResult>>): Promise<AnyResult> {
    const withSources = (result: AnyResult): AnyResult => ({ ...result, ...sourcesOf(more.previous), ...sources });
    const hooks: Hooks<AnyResult> = {
      onProgress: ({ result, ...progress }) =>
        onProgress?.({ ...progress, ...(result && { result: () => withSources(result()) }) }),
    };
    return withSources((await command.run({ ...options, ...hooks }, { ...context, ...more })) as AnyResult);
  }
  if (command.saves === 'at the end') return withOutputs(options, (writeRows) => compute(options, { writeRows }));
  return withCheckpoints<AnyResult>(name, options, (hooks, previous) => compute(hooks, { previous }));
}
