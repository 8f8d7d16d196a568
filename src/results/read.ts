// Opens a result, or says why it cannot be trusted. It loads zod, so only the commands that read results import it.
import { InputError, messageOf, printable, quoted } from '../model/errors.js';
import { flawOf } from './consistency.js';
import { FORMAT } from './format.js';
import type { Result } from './result.js';
import { RESULT_SCHEMAS } from './schema.js';

/** `name` is how messages call it. */
export function checkResult(value: unknown, name: string): Result {
  const { format, kind } = Object(value) as Record<string, unknown>;
  if (typeof format !== 'string' || !/^fiberburst\/[1-9]\d*$/.test(format)) {
    throw new InputError(`${name} is not a fiberburst result: it has no "format": "${FORMAT}".`);
  }
  if (format !== FORMAT) {
    throw new InputError(
      `${name} has the newer format ${format}, and this version reads ${FORMAT}. Update fiberburst.`,
    );
  }
  if (typeof kind !== 'string' || !Object.hasOwn(RESULT_SCHEMAS, kind)) {
    throw new InputError(`${name} is damaged or from a newer version: its kind is ${quoted(kind)}.`);
  }
  const issue = RESULT_SCHEMAS[kind as Result['kind']].safeParse(value).error?.issues[0];
  const flaw = issue ? `${issue.path.join('.')}: ${issue.message}` : flawOf(value as Result);
  if (flaw) throw new InputError(`${name} is damaged: ${printable(flaw)}.`);
  return value as Result;
}

export function parseResult(text: string, name: string): Result {
  if (!text.trimStart().startsWith('{')) {
    const cause = text.trim() === '' ? 'it is empty' : 'it is not JSON. Results are read from .json, not from .csv';
    throw new InputError(`${name} is not a fiberburst result: ${cause}.`);
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is damaged or cut short: ${printable(messageOf(error).replace(/\s+/g, ' '))}.`);
  }
  return checkResult(value, name);
}
