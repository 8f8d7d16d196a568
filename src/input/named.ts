// An option that names one of several kinds and gives that kind's parameters, as in weibull:shape=2,scale=1.
import { InputError, quoted } from './errors.js';
import { defined, type Option } from './options.js';

export interface NamedKinds {
  flag: string;
  /** For the message about a wrong form. */
  example: string;
  kinds: Record<string, { parameters: object }>;
}

/** The text as an object, its values still text. */
export function splitNamed({ flag, example }: NamedKinds, spec: string): Record<string, string> {
  const [, name, list] = /^([^:]*):?(.*)$/s.exec(spec) as RegExpExecArray;
  const fields = new Map([['name', name.trim().toLowerCase()]]);
  for (const pair of list === '' ? [] : list.split(',')) {
    const [key, value, ...rest] = pair.split('=').map((part) => part.trim());
    if (value === undefined || rest.length > 0 || fields.has(key)) {
      throw new InputError(`${flag} takes each parameter once, as in ${example}, but has ${quoted(pair)}.`);
    }
    fields.set(key, value);
  }
  return Object.fromEntries(fields);
}

/** From text or an object, each parameter optional. */
export function parseNamed(named: NamedKinds, value: unknown): { name: string } {
  const { flag, kinds } = named;
  const fields: Record<string, unknown> = typeof value === 'string' ? splitNamed(named, value) : Object(value);
  const { name, ...given } = fields;
  if (typeof name !== 'string' || !Object.hasOwn(kinds, name)) {
    throw new InputError(`${flag} must be one of ${Object.keys(kinds).join(', ')}, but is ${quoted(name ?? value)}.`);
  }
  const parameters = kinds[name].parameters as Record<string, Option<unknown>>;
  const stray = Object.keys(given).find((key) => !Object.hasOwn(parameters, key));
  if (stray !== undefined) {
    const taken = Object.keys(parameters).join(' and ') || 'no parameter';
    throw new InputError(`${flag} ${name} takes ${taken}, not ${quoted(stray)}.`);
  }
  const values = Object.entries(parameters).map(([key, { parse, fallback }]) => [
    key,
    parse(given[key] ?? fallback, `${flag} ${name}: ${key}`),
  ]);
  return { name, ...defined(Object.fromEntries(values)) };
}

/** As the flag takes it. Parameters that are lists are left out. */
export function formatNamed({ name, ...parameters }: { name: string }, digits = 17): string {
  const pairs = Object.entries(parameters).filter(([, value]) => typeof value === 'number');
  const list = pairs.map(([key, value]) => `${key}=${Number((value as number).toPrecision(digits))}`).join(',');
  return list === '' ? name : `${name}:${list}`;
}
