// Models to start from, each with the one sentence that the page says of it.
import { DEFAULTS, type Settings } from './settings.js';

export interface Preset {
  sentence: string;
  settings: Pick<Settings, 'a' | 'kmax' | 'disorder' | 'residual' | 'sharing'>;
  /** Its point shows only on one bundle. */
  isForBundle?: boolean;
}

function preset(
  a: number,
  kmax: number,
  residual: boolean,
  sentence: string,
  more?: Partial<Preset['settings']>,
): Preset {
  return { sentence, settings: { a, kmax, residual, disorder: 'annealed', sharing: DEFAULTS.sharing, ...more } };
}

export const PRESETS: Record<string, Preset> = {
  'β regime': preset(0.8, 10, true, 'Fibers crack many times, the stress levels off, and large bursts are common.'),
  'Growing cracks': {
    ...preset(0, 1, false, 'A broken fiber loads its neighbours, so that cracks grow until one runs through.', {
      sharing: { name: 'local', range: 1 },
    }),
    isForBundle: true,
  },
  'Dry bundle': preset(0, 1, false, 'Each fiber breaks just once and for good, as in the classic model.'),
  'Mean-field': preset(
    0.1,
    1,
    true,
    'Each fiber cracks once and keeps little, and the bursts are those of the classic model.',
  ),
  Exponential: preset(0.8, 2, true, 'A crack sheds so little load that all bursts stay small.'),
  Softening: preset(0.8, 8, false, 'A fiber breaks for good at its last crack, so in the end the bundle collapses.'),
  Ripples: preset(0.3, 4, false, 'Fibers crack in rounds that lie far apart, so the stress rises and falls in waves.'),
  Localization: {
    ...preset(0.8, 12, true, 'A weak fiber stays weak and cracks again and again, while strong ones are spared.', {
      disorder: 'quenched',
    }),
    isForBundle: true,
  },
};
