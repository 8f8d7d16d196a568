// Lists of numbers that a program passes in place of a file's.
import { InputError, quoted } from './errors.js';
import type { Option } from './options.js';

const SIGNS = {
  positive: { name: 'positive numbers', holds: (x: number): boolean => x > 0 },
  'from zero': { name: 'positive numbers or 0', holds: (x: number): boolean => x >= 0 },
  any: { name: 'numbers', holds: (): boolean => true },
};

export function listOfNumbers(value: unknown, name: string, sign: keyof typeof SIGNS = 'positive'): number[] {
  const list: unknown[] = typeof value === 'object' && value !== null ? Array.from(value as unknown[]) : [];
  if (list.length === 0) throw new InputError(`${name} must be a list of numbers, but is empty or no list.`);
  const at = list.findIndex((x) => !Number.isFinite(x) || !SIGNS[sign].holds(x as number));
  if (at >= 0) throw new InputError(`${name} must be ${SIGNS[sign].name}, but item ${at} is ${quoted(list[at])}.`);
  return list as number[];
}

export function listOfCounts(value: ArrayLike<number>, length: number): number[] {
  const counts = Array.from(value);
  const at = counts.findIndex((n) => !(Number.isSafeInteger(n) && n >= 0));
  if (at >= 0) throw new InputError(`Counts must be whole numbers, but item ${at} is ${quoted(counts[at])}.`);
  if (counts.length !== length) throw new InputError(`There are ${length} sizes, but ${counts.length} counts.`);
  return counts;
}

export function numbersOption(meaning: string, sign?: keyof typeof SIGNS): Option<number[]> {
  return { meaning, parse: (value, flag) => listOfNumbers(value, flag, sign) };
}
