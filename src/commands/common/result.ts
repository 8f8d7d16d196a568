// What all results have in common, and what a command must say of its own kind of result.
// With that, reading, merging, CSV and figures work for it. docs/results.md describes each kind field by field.
import type { ZodType } from 'zod';
import type { Quantity } from '../../analysis/quantities.js';
import type { Sizes } from '../../analysis/sizes.js';
import type { Ensemble } from '../../engine/ensemble.js';
import type { Drawing } from '../../figures/combine.js';
import type { AnyModel, Model } from '../../model/model.js';
import type { Columns } from '../../tables/csv.js';
import type { StrainRange } from '../../theory/strain-range.js';
import type { FORMAT } from './format.js';
import type { Sources } from './tables.js';

export interface AnyResult extends Sources {
  format: typeof FORMAT;
  kind: string;
  model: AnyModel | null;
  /** Of an ensemble: how many samples it has, and whether planned ones are missing. */
  samples?: number;
  partial?: boolean;
}

/** `name` is how messages and legends call it. */
export interface NamedResult {
  name: string;
  result: AnyResult;
}

/** For results that hold tallies, and so can be resumed and merged. */
export interface Pooling<R> {
  /** The flags that two runs must share, by their names as options. */
  settingsOf(result: R): Record<string, unknown>;
  /** If results may hold different measurements: those that one holds, and that result with only some of them. */
  measurements?: { of(result: R): string[]; only(result: R, kept: string[]): R };
  /** New copies of its ensembles: one, or one for each cell of a sweep. */
  ensemblesOf(result: R): Ensemble[];
  /** A result with the settings of `like`, from other ensembles. */
  rebuild(like: R, ensembles: Ensemble[]): R;
}

export interface BurstHistogram {
  sizes: Sizes;
  model: Model;
  strains: StrainRange;
  /** The model's exact laws do not hold for it, as with a user's own thresholds. */
  beyondTheory?: boolean;
}

export interface ResultKind<R = AnyResult> {
  /** Its schema.ts, which loads only when a file is read. */
  schema(): Promise<{ schema: ZodType<R> }>;
  /** What a schema cannot see: where the parts of a result disagree with each other. */
  flaw(result: R): string | undefined;
  /** The main table, for CSV. */
  table(result: R): Columns;
  drawing(result: R): Promise<Drawing>;
  /** The histogram that `fit` takes from it, if it has that one. */
  histogram?(result: R, of: Quantity): BurstHistogram | undefined;
  pooling?: Pooling<R>;
}

/** Just short of the longest string that V8 holds. */
export const MAX_RESULT_BYTES = 500 * 2 ** 20;

/** Tells a result file from a table by its opening brace, in any encoding. */
export function looksLikeResult(bytes: Uint8Array): boolean {
  return bytes.subarray(0, 256).find((byte) => byte > 0x20 && byte < 0x80) === 0x7b;
}
