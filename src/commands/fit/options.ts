// The options of `fit`.
import { QUANTITIES, type Quantity } from '../../analysis/quantities.js';
import type { Hooks } from '../../engine/hooks.js';
import { RUN_OPTIONS } from '../../engine/run-options.js';
import { between, choice, real, toggle } from '../../input/options.js';
import type { TableOptions } from '../../tables/options.js';

export interface FitJob extends TableOptions, Hooks<never> {
  /** Which histogram of a result to fit. Default: 'size'. */
  of?: Quantity;
  /** The least value to fit, in the unit of the values. By default it is chosen from the data. */
  min?: number;
  /** The greatest value to fit. By default it is chosen from the data. */
  max?: number;
  /** Take whole numbers as continuous values too. Default: false. */
  continuous?: boolean;
  /** Each value is the middle of a bin, in equal steps or ratios. By default only rounded logarithms are taken so. */
  binned?: boolean;
  /** The values are logarithms: 20 log10 of an amplitude ('db'), or log10 of it ('magnitude'). By default they are not. */
  scale?: 'db' | 'magnitude';
  /** The rounds of the bootstrap, or 0 for none. By default 1000, and fewer for very many values. */
  bootstrap?: number;
  /** The seed of the bootstrap, a whole number from 0. Default: 1. */
  seed?: number;
  /** The threads of the bootstrap. By default, one per core. */
  threads?: number;
}

const isRounds = (n: number): boolean => Number.isInteger(n) && (n === 0 || (n >= 20 && n <= 1e6));

export const FIT_OPTIONS = {
  of: choice('the histogram of a result to fit (default: size)', QUANTITIES),
  min: between('the least value of the window (default: chosen from the data)', -1e300, 1e300),
  max: between('the greatest value of the window (default: chosen from the data)', -1e300, 1e300),
  continuous: toggle('whether whole numbers too are continuous values, such as energies'),
  binned: toggle('whether each value is the middle of a bin, in equal steps or ratios'),
  scale: choice('the kind of logarithm that the values are', ['db', 'magnitude']),
  bootstrap: real(
    'the rounds of the bootstrap (default: up to 1000)',
    '0 or a whole number from 20 to 1,000,000',
    isRounds,
  ),
  seed: RUN_OPTIONS.seed,
  threads: RUN_OPTIONS.threads,
};
