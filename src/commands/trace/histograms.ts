// The bursts of a trace as an ensemble has them, whose window has to keep out the jump as well.
import type { Quantity } from '../../analysis/quantities.js';
import { type Sizes, sizesOfValues, traitsOf } from '../../analysis/sizes.js';
import { BLOCKS, samplesInBlock } from '../../engine/tally.js';
import { range } from '../../numerics/numerics.js';
import type { TraceResult } from './schema.js';

/** Undefined for the durations of a file that has none. */
export function histogramOfTrace(trace: TraceResult, of: Quantity): Sizes | undefined {
  const { model, bursts, run, samples = 1 } = trace;
  const values = of === 'clusters' ? undefined : bursts[of];
  if (!values) return undefined;
  const byBlock = range(BLOCKS).map((): number[] => []);
  // A notch fails with no energy, which has no place on a logarithmic scale.
  const positive = values.filter((value) => value > 0);
  values.forEach((value, i) => value > 0 && byBlock[(bursts.sample?.[i] ?? run.sample) % BLOCKS].push(value));
  const blocks = byBlock.flatMap((inBlock, block) => {
    const { size, count } = sizesOfValues(inBlock);
    const bundles = samplesInBlock([run.sample, run.sample + samples], block);
    return bundles > 0 ? [{ size, count, samples: bundles }] : [];
  });
  return {
    ...sizesOfValues(positive),
    discrete: of !== 'energy',
    blocks,
    ...traitsOf(model),
    ...(of !== 'size' && { burstSizes: histogramOfTrace(trace, 'size') }),
  };
}
