// Results that a command takes as paths or as they are.
import { InputError, printable } from '../../input/errors.js';
import { decode } from '../../tables/decode.js';
import type { Machine } from './machine.js';
import { checkResult, parseResult } from './read.js';
import { type AnyResult, MAX_RESULT_BYTES, type NamedResult } from './result.js';

export async function parseResultBytes(bytes: Uint8Array, name: string): Promise<AnyResult> {
  return parseResult(decode(bytes, name), name);
}

/** Opens a result file, and checks that it is whole. */
export async function resultAt(machine: Machine, path: string): Promise<AnyResult> {
  return parseResultBytes(await machine.readBytes(path, MAX_RESULT_BYTES), printable(path));
}

/** Each input is a path or a result. */
export async function namedResults(machine: Machine, inputs: unknown[] = []): Promise<NamedResult[]> {
  const named: NamedResult[] = [];
  for (const input of inputs) {
    const name = typeof input === 'string' ? printable(input) : `result ${named.length + 1}`;
    const result = typeof input === 'string' ? await resultAt(machine, input) : await checkResult(input, name);
    named.push({ name, result });
  }
  if (named.length === 0) throw new InputError('At least one result is needed, but the list is empty.');
  return named;
}
