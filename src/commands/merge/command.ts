import type { Hooks } from '../../engine/hooks.js';
import type { Command } from '../common/command.js';
import { namedResults } from '../common/inputs.js';
import { machineOf } from '../common/machine.js';
import { OUTPUT_GROUPS } from '../common/options.js';
import type { AnyResult } from '../common/result.js';
import { type CommandName, loadCommand } from '../index.js';
import { describeGaps, mergeResults } from './run.js';

export const command: Command<Hooks<never>, AnyResult> = {
  describe: 'One result from shards, or from runs with different seeds',
  example: 'shard-*.json --out whole.json',
  files: 'many',
  options: { ...OUTPUT_GROUPS },
  saves: 'at the end',
  async run(options, context) {
    const merged = await mergeResults(await namedResults(machineOf(context), context.inputs), options.onNotice);
    options.signal?.throwIfAborted();
    if (merged.partial) options.onNotice?.(`The result is partial. ${describeGaps(merged)}`);
    return merged;
  },
  summary: async (result, machine) => (await loadCommand(result.kind as CommandName)).summary(result, machine),
};
