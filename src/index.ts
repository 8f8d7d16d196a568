// The library. Every export is a promise to keep it working.
export type { DoctorReport } from './jobs/doctor.js';
export type { Progress } from './jobs/hooks.js';
export type { Distribution } from './model/distributions.js';
export { InputError } from './model/errors.js';
export type { Model } from './model/model.js';
export { fit, type FitOptions, merge, type MergeOptions, plot, type PlotOptions } from './node/analyse.js';
export { type Demo, demo, type DemoOptions } from './node/demo.js';
export { readResult } from './node/inputs.js';
export { paper, type PaperOptions, type PaperReport } from './node/paper.js';
export { bursts, doctor, strain, sweep, theory, trace } from './node/simulate.js';
export type {
  BurstsOptions,
  DoctorOptions,
  StrainOptions,
  SweepOptions,
  TheoryOptions,
  TraceOptions,
} from './node/simulate.js';
export type { BurstsResult } from './results/bursts.js';
export type { FitResult, Result, SweepResult, TheoryResult, TraceResult } from './results/result.js';
export type { StrainResult } from './results/strain.js';
