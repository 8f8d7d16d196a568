// The fit of a user's own values, which are taken to be independent.
import { type Sizes } from '../../analysis/sizes.js';
import type { Hooks } from '../../engine/hooks.js';
import type { Platform } from '../../engine/platform.js';
import { defined, formatCount, type Values } from '../../input/options.js';
import { sum } from '../../numerics/numerics.js';
import type { Reading } from '../../tables/reading.js';
import { defaultRounds, withBootstrap } from './bootstrap.js';
import type { FIT_OPTIONS } from './options.js';
import { fitSizes } from './result.js';
import { scaled } from './scale.js';
import type { FitResult } from './schema.js';
import { adviceOnEnd, adviceOnForm, verdictOf } from './verdict.js';

export async function fitValues(
  platform: Platform,
  { values, reading }: { values: Sizes; reading?: Reading },
  settings: Values<typeof FIT_OPTIONS>,
  hooks: Hooks<never>,
): Promise<FitResult> {
  const { min, max, binned, scale, continuous, seed, threads } = settings;
  const { sizes, toSizes, toValues } = scaled({ ...values, discrete: values.discrete && !continuous }, settings);
  let fit = fitSizes(sizes, toSizes({ min, max }), { source: reading?.file ?? null, model: null });
  const total = sum(values.count);
  const rounds = settings.bootstrap ?? defaultRounds(sizes, fit);
  const choosesMin = min === undefined;
  if (rounds > 0) fit = await withBootstrap(platform, fit, sizes, { rounds, seed, threads, choosesMin }, hooks);

  const lacks = choosesMin ? ', and the error leaves out the choice of the lower bound' : '';
  const notes = [
    ...(binned === undefined && !scale ? adviceOnForm(fit, values, reading?.from) : []),
    ...adviceOnEnd(fit, sizes, Number(values.size.at(-1))),
    ...(rounds === 0 && settings.bootstrap === undefined
      ? [`A bootstrap of so many values is slow, so there is no p-value${lacks}. --bootstrap 200 runs one.`]
      : []),
    ...(fit.total < total
      ? [`The ${formatCount(total - fit.total)} values of the first bin are left out, since it reaches down to 0.`]
      : []),
  ];
  for (const note of notes) hooks.onNotice?.(note);
  return {
    ...fit,
    ...toValues(fit),
    ...(scale && { scale, bValue: fit.exponent - 1 }),
    total,
    verdict: verdictOf(fit, sizes),
    notes,
    ...defined({ tables: reading && { values: reading } }),
  };
}
