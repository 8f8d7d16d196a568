// Users' tables as the commands take them, and the account of them that goes into a result.
import type { Hooks } from '../../engine/hooks.js';
import { InputError, printable } from '../../input/errors.js';
import { listOfNumbers } from '../../input/lists.js';
import { flagOf } from '../../input/options.js';
import type { ModelOptions } from '../../model/model.js';
import { familyForStrengths, withinLimits } from '../../model/strengths.js';
import { MAX_TABLE_BYTES, SPECIMEN_OPTIONS, TABLE_OPTIONS, type TableOptions } from '../../tables/options.js';
import type { Table, TableRequest } from '../../tables/read.js';
import { counted, describeReading, type Reading } from '../../tables/reading.js';
import type { Values } from '../../tables/values.js';
import type { Machine } from './machine.js';
import { describeStrengthFit, fitSpecimens, type StrengthFit, type StrengthOptions } from './specimens.js';
import { field } from './summary.js';

/** The fields of a result that say what it has from its user's tables. */
export interface Sources {
  tables?: Partial<Record<'values' | 'strengths' | 'bundle', Reading>>;
  /** The Weibull fit from which the model has its thresholds. */
  strengthsFit?: StrengthFit;
}

/** `Job`, with a table's path allowed in place of its numbers. */
export type WithTables<Job> = {
  [Name in keyof Job]: Name extends 'strengths' | 'bundle' ? Job[Name] | string : Job[Name];
} & TableOptions &
  StrengthOptions;

/** Where counts are written out value by value. */
const MOST_REPEATED = 1e7;

/** Tells at once what may surprise. The summary tells all. */
export async function parseTableBytes(
  bytes: Uint8Array,
  name: string,
  request: TableRequest & Hooks<never>,
): Promise<Table> {
  const table = await (await import('../../tables/read.js')).readTable(bytes, name, request);
  const { weights, ignored, skipped, notes } = table.reading;
  const notices = [
    skipped.heading > 0 && `The heading has ${counted(skipped.heading, 'line')}.`,
    weights && request.counts === undefined && `Column ${weights} is taken as the counts. --no-counts ignores it.`,
    ignored && request.column === undefined && `It reads ${table.reading.from}, and ignores column ${ignored}.`,
    skipped.zeros > 0 && `Left out: ${counted(skipped.zeros, 'zero')}.`,
    skipped.missing > 0 && `Left out: ${counted(skipped.missing, 'missing value')}.`,
    ...notes,
  ];
  for (const notice of notices) if (notice) request.onNotice?.(`${name}: ${notice}`);
  return table;
}

export async function tableAt(machine: Machine, path: string, request: TableRequest & Hooks<never>): Promise<Table> {
  return parseTableBytes(await machine.readBytes(path, MAX_TABLE_BYTES), printable(path), request);
}

export function refuseTableOptions(options: object, table: object = { ...TABLE_OPTIONS, ...SPECIMEN_OPTIONS }): void {
  const stray = Object.keys(table).find((name) => (options as Record<string, unknown>)[name] !== undefined);
  if (stray) throw new InputError(`${flagOf(stray)} says how to read a table, but no such table is given.`);
}

function repeated({ values, counts }: Values): number[] {
  if (!counts) return values;
  if (counts.reduce((x, y) => x + y) > MOST_REPEATED) throw new InputError('The counts add up to over ten million.');
  return values.flatMap((value, i) => new Array<number>(counts[i]).fill(value));
}

async function under<T>(flag: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${flag}: ${error.message}`) : error;
  }
}

/** The options of the model that measured strengths give. */
export function modelFromStrengths(
  measured: Values,
  options: Pick<ModelOptions, 'dist'> & StrengthOptions,
): { model: ModelOptions; strengthsFit?: StrengthFit } {
  const { values, counts, censored, gauge } = measured;
  if (familyForStrengths(options.dist) === 'empirical') {
    if (censored || gauge || options.length)
      throw new InputError('--dist empirical takes no --censored, --gauge or --length.');
    return { model: { strengths: repeated(measured) } };
  }
  const strengthsFit = fitSpecimens({ strength: values, count: counts, censored, gauge }, options);
  const dist = withinLimits({ name: 'weibull', shape: strengthsFit.shape.value, scale: strengthsFit.scale.value });
  return { model: { dist, strengths: undefined }, strengthsFit };
}

/** The options with what their tables give in place of the paths, and the account of that. */
export async function loadTables(
  machine: Machine,
  given: WithTables<ModelOptions & { bundle?: unknown }>,
): Promise<{ options: object; sources: Sources }> {
  const { strengths, bundle } = given;
  if (typeof strengths !== 'string')
    refuseTableOptions(given, typeof bundle === 'string' ? SPECIMEN_OPTIONS : undefined);
  if (strengths === undefined) refuseTableOptions(given, { length: true });
  const [options, sources]: [object, Sources] = [{ ...given }, {}];
  if (strengths !== undefined) {
    const table =
      typeof strengths === 'string' ? await under('--strengths', () => tableAt(machine, strengths, given)) : undefined;
    const measured = table ?? { values: listOfNumbers(strengths, '--strengths') };
    const { model, strengthsFit } = await under('--strengths', () => modelFromStrengths(measured, given));
    Object.assign(options, model);
    Object.assign(sources, table && { tables: { strengths: table.reading } }, strengthsFit && { strengthsFit });
  }
  if (typeof bundle === 'string') {
    const request = { ...given, censored: undefined, gauge: undefined, use: 'bundle' as const };
    const table = await under('--bundle', () => tableAt(machine, bundle, request));
    Object.assign(options, { bundle: repeated(table) });
    sources.tables = { ...sources.tables, bundle: table.reading };
  }
  return { options, sources };
}

/** Just those fields of a result. */
export function sourcesOf({ tables, strengthsFit }: Sources = {}): Sources {
  return { ...(tables && { tables }), ...(strengthsFit && { strengthsFit }) };
}

/** For the top of a summary. */
export function sourceFields({ tables = {}, strengthsFit }: Sources): string[] {
  const paragraph = (name: string, lines: string[]): string[] =>
    lines.map((line, i) => field(i === 0 ? name : '', printable(line)));
  return [
    ...Object.values(tables).flatMap((reading) => paragraph('Read', describeReading(reading))),
    ...(strengthsFit ? paragraph('Thresholds', describeStrengthFit(strengthsFit)) : []),
  ];
}
