// What every rule of sharing supplies on a thread. A burst goes:
//
//     startBurst ──▶ advance ──▶ advance ──▶ ... until advance says that the bundle has settled
//
// The figures of the burst are then in `fibers`. Without residual stiffness, the burst that leaves no failure is the collapse.
import type { ThresholdSource } from '../../cpu/direct.js';
import type { Fibers } from './fibers.js';

export interface LatticeBundle {
  readonly fibers: Fibers;
  /**
   * Begins a new bundle. `given` thresholds may be exactly equal, and then fail together. Drawn ones are equal only
   * because a random number has 32 bits, and fail one after the other.
   */
  reset(source: ThresholdSource, given: boolean): void;
  /** Between bursts: the force at which the next one starts. */
  nextForce(): number;
  startBurst(): void;
  /** Takes one generation, or one fiber where the rule has no generations. Says whether the burst goes on. */
  advance(): boolean;
  /** The load on every fiber under a force from that of the latest burst up to `nextForce`. */
  loadsAt(force: number): Float64Array;
}
