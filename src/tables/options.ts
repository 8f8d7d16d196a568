// How a user settles what a table leaves open.
import { choice, type Option, option, toggle } from '../input/options.js';
import type { DecimalMark } from './cells.js';

/** How to read a table that is given by its path. */
export interface TableOptions {
  /** The column to read: its number, from 1, or its header. Needed only if the table leaves it open. */
  column?: number | string;
  /** The column that says how often each value occurs, or false for none. Needed only if the table leaves it open. */
  counts?: number | string | false;
  /** The decimal mark: 'point' or 'comma'. Needed only if the table leaves it open. */
  decimal?: DecimalMark;
  /** Count missing values and leave them out, rather than refuse the table. Default: false. */
  skipMissing?: boolean;
  /** The sheet of a workbook: its number, from 1, or its name. Needed only if several hold numbers. */
  sheet?: number | string;
}

/** What a table of strengths may hold besides them. */
export interface SpecimenOptions {
  /** The column that says which specimens survived their test: its number, from 1, or its header. */
  censored?: number | string;
  /** The column of the gauge lengths: its number, from 1, or its header. */
  gauge?: number | string;
}

/** NumPy writes five million values in 120 MiB. */
export const MAX_TABLE_BYTES = 256 * 2 ** 20;

const nameOrNumber = (value: unknown): string | undefined =>
  (typeof value === 'string' && value.trim() !== '') || Number.isInteger(value) ? String(value) : undefined;

const named = (meaning: string): Option<string> => option(meaning, 'a number or a name', nameOrNumber);

const counts = option(
  'the column that says how often each value occurs (or --no-counts)',
  'a number or a name',
  (value) => (value === false ? value : nameOrNumber(value)),
);

export const TABLE_OPTIONS = {
  column: named('the column of a table to read: its number, from 1, or its header'),
  counts: { ...counts, negatable: true },
  decimal: choice('the decimal mark of a table that leaves it open', ['point', 'comma']),
  skipMissing: toggle('whether to count missing values and leave them out'),
  sheet: named('the sheet of a workbook: its number, from 1, or its name'),
};

export const SPECIMEN_OPTIONS = {
  censored: named('the column that says which specimens survived their test'),
  gauge: named('the column of the gauge lengths'),
};
