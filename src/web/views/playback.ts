// The pace of the animation. It counts failures and not bursts, so a large burst takes long.
import { clamp, countBelow } from '../../numerics/numerics.js';
import type { Moment } from './history.js';

/** To play all failures at full pace. */
const SECONDS = 24;
/** Failures a second at the start, where the eye should follow each. */
const FIRST_PACE = 6;

/** How many failures the playback has reached some seconds later. */
export function playedOn(failures: number, seconds: number, total: number): number {
  const pace = clamp(FIRST_PACE + 0.6 * failures, FIRST_PACE, Math.max(FIRST_PACE, total / SECONDS));
  return Math.min(total, failures + pace * seconds);
}

/** The step that holds that failure, and the bundle as far as it. The stress of a burst stays while the strain grows. */
export function partway(moments: Moment[], failures: number): { step: number; moment: Moment } {
  const step = countBelow(
    moments.map((moment) => moment.failures),
    failures,
  );
  const [end, before] = [moments[step], moments[step - 1]];
  if (failures === end.failures) return { step, moment: end };
  const share = (failures - before.failures) / (end.failures - before.failures);
  const strain = Number.isFinite(end.strain) ? end.onset * (end.strain / end.onset) ** share : end.onset;
  return { step, moment: { ...end, failures, strain, collapse: false } };
}
