// What every rule of sharing supplies on a thread. A burst goes:
//
//     startBurst ──▶ advance ──▶ advance ──▶ ... until advance says that the bundle has settled
//
// The figures of the burst are then in `fibers`. Without residual stiffness, the burst that leaves no failure is the collapse.
import type { Fibers } from './fibers.js';
import type { FiberThresholds } from './thresholds.js';

export interface LatticeBundle {
  readonly fibers: Fibers;
  /** Begins a new bundle in the same memory. */
  reset(thresholds: FiberThresholds): void;
  /** Between bursts: the force at which the next one starts. */
  nextForce(): number;
  startBurst(): void;
  /** Takes one generation, or one fiber where the rule has no generations. Says whether the burst goes on. */
  advance(): boolean;
  /** The load on every fiber under a force from that of the latest burst up to `nextForce`. */
  loadsAt(force: number): Float64Array;
}
