// The library. Every export is a promise to keep it working.
export type { BurstsResult } from './commands/bursts/schema.js';
export type { FitResult } from './commands/fit/schema.js';
export type { StrainResult } from './commands/strain/schema.js';
export type { SweepResult } from './commands/sweep/schema.js';
export type { TheoryResult } from './commands/theory/schema.js';
export type { TraceResult } from './commands/trace/schema.js';
export type { WeibullResult } from './commands/weibull/schema.js';
export type { Demo } from './commands/common/machine.js';
export type { DemoOptions } from './commands/demo/command.js';
export type { DoctorReport } from './commands/doctor/run.js';
export type { PaperOptions, PaperReport } from './commands/paper/run.js';
export type { PlotOptions } from './commands/plot/command.js';
export type { Result } from './commands/results.js';
export type { Progress } from './engine/hooks.js';
export { InputError } from './input/errors.js';
export type { Distribution } from './model/distributions.js';
export type { Model } from './model/model.js';
export {
  bursts,
  demo,
  doctor,
  fit,
  merge,
  paper,
  plot,
  readResult,
  strain,
  sweep,
  theory,
  trace,
  weibull,
} from './node/library.js';
export type {
  BurstsOptions,
  DoctorOptions,
  FitOptions,
  MergeOptions,
  StrainOptions,
  SweepOptions,
  TheoryOptions,
  TraceOptions,
  WeibullOptions,
} from './node/library.js';
