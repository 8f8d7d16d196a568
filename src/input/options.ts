// Options as data. One table for each command serves its flags, its help, the library's checks and the page's address.
import { InputError, parseNumber, quoted } from './errors.js';

export interface Option<T> {
  /** Completes "It is ...", and is the flag's help. */
  meaning: string;
  fallback?: T;
  /** Takes no value on the command line. */
  isSwitch?: boolean;
  /** --no-NAME gives it the value false. */
  negatable?: boolean;
  /** May be given more than once on the command line. */
  repeats?: boolean;
  /** Accepts the value itself or its text. */
  parse(value: unknown, flag: string): T;
}

export type OptionTable = Record<string, Option<unknown>>;

export type Values<Table extends OptionTable> = {
  [Name in keyof Table]: Table[Name] extends Option<infer T>
    ? Table[Name] extends { fallback: unknown }
      ? T
      : T | undefined
    : never;
};

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function withDefault<T>(fallback: NoInfer<T>, option: Option<T>): Option<T> & { fallback: T } {
  return { ...option, fallback };
}

/** `read` gives undefined for a value that is not as `expected`. */
export function option<T>(meaning: string, expected: string, read: (value: unknown) => T | undefined): Option<T> {
  return {
    meaning,
    parse(value, flag) {
      const parsed = read(value);
      if (parsed !== undefined) return parsed;
      throw new InputError(`${flag} must be ${expected}, but is ${quoted(value)}. It is ${meaning}.`);
    },
  };
}

function toNumber(value: unknown): number {
  if (typeof value === 'string') return parseNumber(value);
  return typeof value === 'number' ? value : NaN;
}

export function real(meaning: string, expected: string, holds: (x: number) => boolean): Option<number> {
  return option(meaning, expected, (value) => {
    const x = toNumber(value);
    // Adding 0 turns -0 into 0.
    return Number.isFinite(x) && holds(x) ? x + 0 : undefined;
  });
}

export function between(meaning: string, min: number, max: number): Option<number> {
  return real(meaning, `a number from ${min} to ${max}`, (x) => x >= min && x <= max);
}

export function count(meaning: string, min: number, max: number): Option<number> {
  const expected = `a whole number from ${min} to ${formatCount(max)}`;
  return real(meaning, expected, (x) => Number.isInteger(x) && x >= min && x <= max);
}

export function choice<const T extends string>(meaning: string, choices: readonly T[]): Option<T> {
  const expected = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  return option(`${meaning}: ${expected}`, expected, (value) => choices.find((name) => name === value));
}

export function toggle(meaning: string): Option<boolean> {
  const read = (value: unknown): boolean | undefined => [true, false].find((b) => value === b || value === `${b}`);
  return { ...option(meaning, 'true or false', read), isSwitch: true };
}

export function text(meaning: string): Option<string> {
  return option(meaning, 'some text', (value) => (typeof value === 'string' && value !== '' ? value : undefined));
}

/** 1234567 as 1,234,567. Intl would add its start-up time to every run. */
export function formatCount(whole: number): string {
  return String(Math.round(whole)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Checks the options of `table` and fills in its defaults. Others are left alone. */
export function readOptions<Table extends OptionTable>(table: Table, given: object): Values<Table> {
  const values = Object.entries(table).map(([name, { parse, fallback }]) => {
    const value = (given as Record<string, unknown>)[name];
    return [name, value === undefined ? fallback : parse(value, flagOf(name))];
  });
  return Object.fromEntries(values) as Values<Table>;
}

/** A misspelled option would otherwise run the default in silence. */
export function refuseUnknown(names: readonly string[], given: unknown): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new InputError(`The options must be an object, but are ${quoted(given)}.`);
  }
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`Unknown option ${quoted(unknown)}. Known: ${names.join(', ')}.`);
}

/** Without the options that are undefined, so that spreading it hides no earlier value. */
export function defined<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}
