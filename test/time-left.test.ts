import { expect, test } from 'vitest';
import { TimeLeft } from '../src/engine/time-left.js';
import { range } from '../src/numerics/numerics.js';

/** Each estimate over the time that was truly left, for a job of 13 s. */
function ratios(fractionAt) {
  const timeLeft = new TimeLeft();
  return range(129).flatMap((i) => {
    const seconds = (i + 1) / 10;
    const left = timeLeft.estimate({ seconds, fraction: fractionAt(seconds) });
    return left === undefined ? [] : [left / (13 - seconds)];
  });
}

test('the time to start up does not count as pace', () => {
  const found = ratios((seconds) => Math.max(0, (seconds - 4.99) / 8.01));
  expect(found.length).toBeGreaterThan(50);
  for (const ratio of found) expect(ratio).toBeCloseTo(1, 6);
});

test('a job that gathers pace gets no estimate', () => {
  expect(ratios((seconds) => (seconds / 13) ** 4)).toEqual([]);
});
