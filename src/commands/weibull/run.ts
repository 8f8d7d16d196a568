// The Weibull distribution of measured fiber strengths.
import type { Hooks } from '../../engine/hooks.js';
import { InputError } from '../../input/errors.js';
import { listOfCounts, listOfNumbers } from '../../input/lists.js';
import type { Specimens } from '../../model/weibull.js';
import { range } from '../../numerics/numerics.js';
import type { TableOptions } from '../../tables/options.js';
import type { Context } from '../common/command.js';
import { FORMAT } from '../common/format.js';
import { machineOf } from '../common/machine.js';
import { fitSpecimens, type StrengthOptions } from '../common/specimens.js';
import { refuseTableOptions, tableAt } from '../common/tables.js';
import { plottingPositions } from './positions.js';
import type { WeibullResult } from './schema.js';

export type WeibullJob = TableOptions & StrengthOptions & Hooks<never>;

/** Strengths, and for each: how often it occurs, whether the specimen survived it, and the gauge length. */
export type StrengthTable = Specimens;

function checked(input: unknown): Specimens {
  const { strength, count, censored, gauge } = (
    'length' in Object(input) ? { strength: input } : Object(input)
  ) as Specimens;
  const strengths = listOfNumbers(strength, 'The strengths');
  if ([count, censored, gauge].some((list) => list && list.length !== strengths.length)) {
    throw new InputError('count, censored and gauge must each have one entry for every strength.');
  }
  if (censored && Array.from(censored).some((each) => typeof each !== 'boolean')) {
    throw new InputError('censored must hold only true and false.');
  }
  const counts = count && listOfCounts(count, strengths.length);
  const occurring = range(strengths.length).filter((i) => counts?.[i] !== 0);
  const kept = <T>(list: ArrayLike<T>): T[] => occurring.map((i) => list[i]);
  return {
    strength: kept(strengths),
    count: counts && kept(counts),
    censored: censored && kept(censored),
    gauge: gauge && kept(listOfNumbers(gauge, 'The gauge lengths')),
  };
}

export async function runWeibull(options: WeibullJob, context: Context<WeibullResult>): Promise<WeibullResult> {
  const [input] = context.inputs ?? [];
  if (typeof input !== 'string') refuseTableOptions(options);
  const table = typeof input === 'string' ? await tableAt(machineOf(context), input, options) : undefined;
  const specimens = table
    ? { strength: table.values, count: table.counts, censored: table.censored, gauge: table.gauge }
    : checked(input);
  options.signal?.throwIfAborted();
  const fit = fitSpecimens(specimens, options, 1);
  return {
    format: FORMAT,
    kind: 'weibull',
    source: table?.reading.file ?? null,
    model: null,
    ...fit,
    lengths: new Set(Array.from(specimens.gauge ?? [])).size,
    points: plottingPositions(specimens, fit),
    ...(table && { tables: { values: table.reading } }),
  };
}
