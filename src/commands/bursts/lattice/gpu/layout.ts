// The memory that the lattice kernels share with the host.
import { Struct } from '../../../../engine/gpu/struct.js';
import { jobStruct } from '../../../common/job.js';

export const LATTICE_JOB = jobStruct({
  /** The steps that one dispatch may take. */
  steps: 'u32',
  columns: 'u32',
  rows: 'u32',
  /** Of local sharing. */
  range: 'u32',
  /** Both, since neither can be had from the other without losing digits. */
  a: 'f32',
  oneMinusA: 'f32',
  /** The place among the bins of the energy ½ scale². */
  energyBinOfOne: 'f32',
  /** 2, which the compiler cannot know: see shaders/bursts/loop-check.wgsl. */
  two: 'u32',
});

/** All that a bundle keeps from one dispatch to the next, besides its fibers. It starts as zeros. */
export const BUNDLE = new Struct('Bundle', {
  phase: 'u32',
  /** The fibers that the running generation has listed, and how far the phase has come. */
  listed: 'u32',
  done: 'u32',
  failures: 'u32',
  /** The bursts that have started, and the figures of the latest. */
  bursts: 'u32',
  size: 'u32',
  duration: 'u32',
  energy: 'f32',
  /** F / N, as a sum of two levels. */
  stress: 'f32',
  recentStress: 'f32',
  /** The strain that all fibers have in common. */
  applied: 'f32',
});

export const FIBER = new Struct('Fiber', {
  /** The nearest fiber that bears load, in each direction. */
  links: 'vec4u',
  stiffness: 'f32',
  failureIndex: 'u32',
  /** The strain at which it fails next. */
  limit: 'f32',
  /** The strain that it has beyond the common one, as a sum of two levels. */
  extra: 'f32',
  recentExtra: 'f32',
  /** The least key fails next. */
  key: 'f32',
  /** Not of this fiber: node i of the tournament, and entry i of the generation's list with the load that it sheds. */
  winner: 'u32',
  listed: 'u32',
  shed: 'f32',
});
