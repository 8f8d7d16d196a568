// What the burst kernels add to the uniform `job`.
import type { SampleRange } from '../../../engine/tally.js';
import { logWidth, thresholdsOf } from '../../../model/distributions.js';
import { type Model, logStrainPerFailureOf } from '../../../model/model.js';
import { clamp } from '../../../numerics/numerics.js';
import { GREATEST_HAZARD, LEAST_HAZARD } from '../../../numerics/random.js';
import { logRangeOf } from '../../../theory/strain-range.js';
import { commonValues, jobStruct } from '../../common/job.js';
import type { BurstsTask } from '../setup.js';
import { BINS_PER_OCTAVE } from '../tally.js';
import { ENERGY_BINS, type LaneMemory } from './layout.js';

export const BURST_JOB = jobStruct({
  /** The strides that one dispatch may run. */
  strides: 'u32',
  /** The cells of memory that a lane owns. Direct: the first of them that counts a class. */
  laneCells: 'u32',
  firstCountCell: 'u32',
  /** The share of its stiffness that a fiber loses in a failure. */
  oneMinusA: 'f32',
  /** Stream: a clock beyond this is set anew from its threshold. */
  farClock: 'f32',
  /** Direct: the unit of its fixed-point ln(strain), and -ln a in that unit. */
  tick: 'f32',
  ticksPerFailure: 'u32',
  /** The ends of the range of ln(strain), each as whole periods -ln a and a rest. */
  fromPeriods: 'u32',
  fromRest: 'f32',
  toPeriods: 'u32',
  toRest: 'f32',
  /** The place among the bins of the energy ½ scale². */
  energyBinOfOne: 'f32',
  /** 2, which the compiler cannot know: see loop-check.wgsl. */
  two: 'u32',
});

/** The fixed point of the direct kernel: all pending failures lie within 2^30 ticks, and -ln a is a whole number. */
export function ticksOf(model: Model): { tick: number; ticksPerFailure: number } {
  const { logThreshold } = thresholdsOf(model.dist);
  const logStrainPerFailure = model.kmax > 1 ? logStrainPerFailureOf(model) : 1;
  const span = logThreshold(GREATEST_HAZARD) - logThreshold(LEAST_HAZARD);
  const ticksPerFailure = Math.floor((2 ** 30 * logStrainPerFailure) / (span + logStrainPerFailure));
  return { tick: logStrainPerFailure / ticksPerFailure, ticksPerFailure };
}

function inPeriods(model: Model, logStrain: number): [periods: number, rest: number] {
  const period = logStrainPerFailureOf(model);
  const periods = clamp(Math.round(logStrain / period), 0, model.kmax - 1);
  // WGSL does not promise to keep infinities.
  return [periods, clamp(logStrain - periods * period, -1e30, 1e30)];
}

export function energyBinOfOne({ dist }: Model): number {
  return ENERGY_BINS / 2 + BINS_PER_OCTAVE * (2 * Math.log2(thresholdsOf(dist).scale) - 1);
}

export function encodeBurstJob(
  task: BurstsTask,
  samples: SampleRange,
  strides: number,
  memory: LaneMemory,
): ArrayBuffer {
  const { model } = task;
  const [[fromPeriods, fromRest], [toPeriods, toRest]] = logRangeOf(model, task).map((end) => inPeriods(model, end));
  return BURST_JOB.encode({
    ...commonValues(task, samples),
    strides,
    laneCells: memory.laneCells,
    firstCountCell: memory.firstCountCell,
    oneMinusA: 1 - model.a,
    farClock: 2 ** -13 * Math.max(1, logWidth(thresholdsOf(model.dist))),
    ...ticksOf(model),
    ...{ fromPeriods, fromRest, toPeriods, toRest },
    energyBinOfOne: energyBinOfOne(model),
    two: 2,
  });
}
