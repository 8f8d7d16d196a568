import { merge } from '../../node/analyse.js';
import type { MergeableResult } from '../../results/result.js';
import { type Command, summarized } from '../command.js';
import { burstsSummary } from './bursts.js';
import { strainSummary } from './strain.js';
import { sweepSummary } from './sweep.js';

function summary(result: MergeableResult): string[] {
  if (result.kind === 'sweep') return sweepSummary(result);
  return result.kind === 'bursts' ? burstsSummary(result) : strainSummary(result);
}

export const mergeCommand: Command = {
  describe: 'One result from shards, or from runs with different seeds',
  example: 'shard-*.json --out whole.json',
  files: 'many',
  run: summarized((options, files) => merge(files, options), summary),
};
