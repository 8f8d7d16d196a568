// Where the fibers of a lattice get their thresholds, in units of the distribution's scale.
import type { Thresholds } from '../../../../model/distributions.js';
import type { Model } from '../../../../model/model.js';
import type { Random } from '../../../../numerics/random.js';
import { drawnThresholds, type ThresholdSource } from '../../cpu/direct.js';

export interface FiberThresholds {
  /**
   * They are the user's own. Those may be exactly equal, and then fail together. Drawn ones are equal only because a
   * random number has 32 bits, and fail one after the other.
   */
  given: boolean;
  /** Writes down the first threshold of every fiber. */
  fillFirst(into: Float64Array): void;
  /** That of a fiber that has failed k times. */
  of(fiber: number, k: number): number;
}

export function thresholdsFrom(source: ThresholdSource, given: boolean): FiberThresholds {
  const of = (fiber: number, k: number): number => Math.exp(source(fiber, k));
  return { given, of, fillFirst: (into) => into.forEach((_, fiber) => (into[fiber] = of(fiber, 0))) };
}

/** The same numbers as the direct method draws under global sharing. In tight loops they cost a third as much. */
export function drawnInBulk(model: Model, thresholds: Thresholds, random: Random): FiberThresholds {
  const { logThreshold, threshold = (hazard): number => Math.exp(logThreshold(hazard)) } = thresholds;
  return {
    ...thresholdsFrom(drawnThresholds(model, thresholds, random), false),
    fillFirst(into) {
      random.fillForFibers(into);
      for (let fiber = 0; fiber < into.length; fiber++) into[fiber] = threshold(into[fiber]);
    },
  };
}
