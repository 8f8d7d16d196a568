// Opens a result, or says why it cannot be trusted.
import { InputError, messageOf, printable, quoted } from '../../input/errors.js';
import { parseDistribution } from '../../model/distributions.js';
import { refuseMisplaced } from '../../model/sharing.js';
import { findKind } from '../index.js';
import { FORMAT } from './format.js';
import type { AnyResult } from './result.js';

function modelFlaw({ model }: AnyResult): string | undefined {
  if (!model) return undefined;
  if (!model.sharing !== !model.lattice) return 'its model must have both a sharing and a lattice, or neither';
  try {
    parseDistribution(model.dist);
    refuseMisplaced(model);
    return undefined;
  } catch (error) {
    return messageOf(error).replace(/\.$/, '');
  }
}

/** `name` is how messages call it. */
export async function checkResult(value: unknown, name: string): Promise<AnyResult> {
  const { format, kind } = Object(value) as Record<string, unknown>;
  if (typeof format !== 'string' || !/^fiberburst\/[1-9]\d*$/.test(format)) {
    throw new InputError(`${name} is not a fiberburst result: it has no "format": "${FORMAT}".`);
  }
  if (format !== FORMAT) {
    throw new InputError(
      `${name} has the newer format ${format}, and this version reads ${FORMAT}. Update fiberburst.`,
    );
  }
  const known = await findKind(kind);
  if (!known) {
    throw new InputError(`${name} is damaged or from a newer version: its kind is ${quoted(kind)}.`);
  }
  const issue = (await known.schema()).schema.safeParse(value).error?.issues[0];
  const result = value as AnyResult;
  const flaw = issue ? `${issue.path.join('.')}: ${issue.message}` : (modelFlaw(result) ?? known.flaw(result));
  if (flaw) throw new InputError(`${name} is damaged: ${printable(flaw)}.`);
  return result;
}

export async function parseResult(text: string, name: string): Promise<AnyResult> {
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
