// What a library function takes as a path or as the data itself.
import type { Hooks } from '../jobs/hooks.js';
import { InputError, printable } from '../model/errors.js';
import { flagOf } from '../model/options.js';
import { MAX_RESULT_BYTES, type NamedResult, type Result } from '../results/result.js';
import { MAX_TABLE_BYTES, type TableOptions } from '../results/table/options.js';
import type { Table, TableRequest } from '../results/table/read.js';
import { readBytes } from './files.js';

export async function parseResultBytes(bytes: Uint8Array, name: string): Promise<Result> {
  const [{ parseResult }, { decode }] = await Promise.all([
    import('../results/read.js'),
    import('../results/table/decode.js'),
  ]);
  return parseResult(decode(bytes, name), name);
}

/** Opens a result file, and checks that it is whole. */
export async function readResult(path: string): Promise<Result> {
  return parseResultBytes(await readBytes(path, MAX_RESULT_BYTES), printable(path));
}

export async function namedResults(inputs: (string | Result)[] | string | Result): Promise<NamedResult[]> {
  const { checkResult } = await import('../results/read.js');
  const named: NamedResult[] = [];
  for (const input of [inputs].flat()) {
    const name = typeof input === 'string' ? printable(input) : `result ${named.length + 1}`;
    named.push({ name, result: typeof input === 'string' ? await readResult(input) : checkResult(input, name) });
  }
  if (named.length === 0) throw new InputError('At least one result is needed, but the list is empty.');
  return named;
}

export async function parseTableBytes(
  bytes: Uint8Array,
  name: string,
  request: TableRequest & Hooks<never>,
): Promise<Table> {
  const table = (await import('../results/table/read.js')).readTable(bytes, name, request);
  for (const notice of table.notices) request.onNotice?.(notice);
  return table;
}

export function refuseTableOptions(options: TableRequest): void {
  const stray = (['column', 'decimal', 'counts'] as const).find((name) => options[name] !== undefined);
  if (stray) throw new InputError(`${flagOf(stray)} says how to read a table, but no table is given.`);
}

const NUMBER_FILES = ['strengths', 'bundle'] as const;
type NumberFile = (typeof NUMBER_FILES)[number];

/** `Job`, with a table's path allowed in place of its numbers. */
export type WithTables<Job> = Omit<Job, NumberFile> & {
  [Name in keyof Job & NumberFile]?: Job[Name] | string;
} & TableOptions;

export async function loadTables<Job>(options: WithTables<Job>): Promise<Job> {
  const loaded: Record<string, unknown> = { ...options };
  const files = NUMBER_FILES.filter((name) => typeof loaded[name] === 'string');
  if (files.length === 0) refuseTableOptions(options);
  for (const name of files) {
    const path = loaded[name] as string;
    try {
      loaded[name] = (await parseTableBytes(await readBytes(path, MAX_TABLE_BYTES), printable(path), options)).values;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${flagOf(name)}: ${error.message}`) : error;
    }
  }
  return loaded as Job;
}
