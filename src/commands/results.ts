// The kinds of result together, for the types of both libraries.
import type { BurstsResult } from './bursts/schema.js';
import type { FitResult } from './fit/schema.js';
import type { StrainResult } from './strain/schema.js';
import type { SweepResult } from './sweep/schema.js';
import type { TheoryResult } from './theory/schema.js';
import type { TraceResult } from './trace/schema.js';
import type { WeibullResult } from './weibull/schema.js';

/** A result that holds tallies. */
export type MergeableResult = BurstsResult | StrainResult | SweepResult;

/** Any result. Its `kind` tells which. */
export type Result = MergeableResult | TheoryResult | TraceResult | FitResult | WeibullResult;
