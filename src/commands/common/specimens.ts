// Measured strengths and their Weibull fit, as `weibull` and --strengths both have them.
import { InputError } from '../../input/errors.js';
import { between, formatCount, readOptions } from '../../input/options.js';
import { type Estimate, fitWeibull, type Specimens, type WeibullFit } from '../../model/weibull.js';
import { SPECIMEN_OPTIONS, type SpecimenOptions } from '../../tables/options.js';
import { short } from './summary.js';

export interface StrengthOptions extends SpecimenOptions {
  /** The length of fiber for which the scale is wanted, in the unit of the gauge lengths. Needs `gauge`. */
  length?: number;
}

export const STRENGTH_OPTIONS = {
  ...SPECIMEN_OPTIONS,
  length: between('the length for which the scale is wanted, in the unit of --gauge', 1e-100, 1e100),
};

export interface StrengthFit extends WeibullFit {
  /** The length to which the scale belongs, where the specimens' lengths are known. */
  length: number | null;
}

/** `gauge` holds the lengths themselves here. With several of them and no --length, `defaultLength` holds, if there is one. */
export function fitSpecimens(specimens: Specimens, options: StrengthOptions, defaultLength?: number): StrengthFit {
  const { strength, censored, gauge } = specimens;
  const given = readOptions(STRENGTH_OPTIONS, { length: options.length }).length;
  if (given && !gauge) throw new InputError('--length needs --gauge, the column of the lengths that were tested.');
  const lengths = new Set(Array.from(gauge ?? []));
  const length = given ?? (lengths.size > 1 ? defaultLength : (gauge?.[0] ?? null));
  if (length === undefined)
    throw new InputError("There are several gauge lengths. Give --length, that of the bundle's fibers.");

  let [weakest, strongest] = [Infinity, 0];
  for (let i = 0; i < strength.length; i++) {
    if (!censored?.[i]) [weakest, strongest] = [Math.min(weakest, strength[i]), Math.max(strongest, strength[i])];
  }
  if (!(strongest > weakest * 1.0001)) {
    const found =
      strongest === 0 ? 'none has failed' : strength.length === 1 ? 'there is only 1' : `all are ${weakest}`;
    throw new InputError(`A Weibull fit needs failures at strengths that differ by at least 0.01%, but ${found}.`);
  }
  const fit = fitWeibull({ ...specimens, gauge: gauge && Array.from(gauge, (own) => own / Number(length)) });
  if (![fit.shape, fit.scale].flatMap(Object.values).every(Number.isFinite)) {
    throw new InputError('The strengths or the lengths lie too far apart for double precision.');
  }
  return { ...fit, length };
}

export function describeEstimate({ value, error, low, high }: Estimate): string {
  return `${short(value, 4)} (standard error ${short(error, 2)}; 95% bounds ${short(low, 4)} to ${short(high, 4)})`;
}

export function describeCount({ specimens, failures }: WeibullFit): string {
  const survivors =
    specimens > failures ? `: ${formatCount(failures)} failed and ${formatCount(specimens - failures)} survived` : '';
  return `${formatCount(specimens)} specimens${survivors}`;
}

/** The mean of the fitted shape is about (n - 0.68) / (n - 2) times the true one, as a test confirms. */
export function noteOnBias({ failures, shape }: WeibullFit): string {
  if (failures < 5)
    return `Warning: ${failures} failures are too few to tell the shape, which so small a sample puts far too high.`;
  const factor = (failures - 0.68) / (failures - 2);
  if (factor < 1.01) return 'With so many failures the small-sample bias of the shape is under 1%.';
  const bias = `about ${short(100 * (factor - 1), 2)}% too high`;
  return `A sample of ${failures} failures puts the shape ${bias} on average. Without that bias it is about ${short(shape.value / factor, 3)}.`;
}

/** In sentences, for a model that takes its thresholds from the fit. */
export function describeStrengthFit(fit: StrengthFit): string[] {
  const { shape, scale, length } = fit;
  const at = length === null ? '' : ` at the length ${length}`;
  const written = ({ value, error }: Estimate): string => `${short(value, 4)} ± ${short(error, 2)}`;
  const estimates = `shape ${written(shape)} and scale ${written(scale)}${at}`;
  return [`Weibull ${estimates}, from ${describeCount(fit)}.`, noteOnBias(fit)];
}
