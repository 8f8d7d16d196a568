// The exponent and shape of the sizes in a result, or of a user's own.
import { exactExponent } from '../../analysis/exact-exponent.js';
import { PLURALS, type Quantity } from '../../analysis/quantities.js';
import { type FitRange, type Sizes, sizesOfValues } from '../../analysis/sizes.js';
import { InputError, printable, quoted } from '../../input/errors.js';
import { listOfCounts, listOfNumbers } from '../../input/lists.js';
import { defined, flagOf, readOptions } from '../../input/options.js';
import type { Reading } from '../../tables/reading.js';
import type { Context } from '../common/command.js';
import { namedResults, parseResultBytes } from '../common/inputs.js';
import { machineOf } from '../common/machine.js';
import { type AnyResult, looksLikeResult, MAX_RESULT_BYTES } from '../common/result.js';
import { parseTableBytes, refuseTableOptions } from '../common/tables.js';
import { kindOf } from '../index.js';
import { FIT_OPTIONS, type FitJob } from './options.js';
import { fitSizes } from './result.js';
import type { FitResult } from './schema.js';
import { fitValues } from './values.js';
import { verdictOf } from './verdict.js';

/** Values, and for a histogram how often each occurs. */
export interface SizeTable {
  size: ArrayLike<number>;
  count?: ArrayLike<number>;
}

type Data = AnyResult | { values: Sizes; reading?: Reading };

function valuesOf({ size, count }: SizeTable, options: FitJob): Sizes {
  const values = listOfNumbers(size, 'The sizes', options.scale ? 'any' : 'from zero');
  const counts = count && listOfCounts(count, values.length);
  const sizes = sizesOfValues(values, counts);
  if (options.scale || sizes.size[0] !== 0) return sizes;
  options.onNotice?.(`The ${sizes.count[0]} zeros among the sizes are left out.`);
  return { ...sizes, size: sizes.size.slice(1), count: sizes.count.slice(1) };
}

/** `input` is a path, a result, a list of values, or sizes with their counts. */
async function dataToFit(context: Context<FitResult>, input: unknown, options: FitJob): Promise<Data> {
  if (typeof input === 'string') {
    const [bytes, name] = [await machineOf(context).readBytes(input, MAX_RESULT_BYTES), printable(input)];
    if (!looksLikeResult(bytes)) {
      const { values, counts, reading } = await parseTableBytes(bytes, name, {
        ...options,
        use: options.scale ? 'logarithms' : 'sizes',
      });
      return { values: sizesOfValues(values, counts), reading };
    }
    refuseTableOptions(options);
    return parseResultBytes(bytes, name);
  }
  refuseTableOptions(options);
  if (typeof input !== 'object' || input === null) throw new InputError(`There is nothing to fit in ${quoted(input)}.`);
  if ('length' in input) return { values: valuesOf({ size: input as ArrayLike<number> }, options) };
  if ('size' in input) return { values: valuesOf(input as SizeTable, options) };
  return (await namedResults(machineOf(context), [input]))[0].result;
}

async function fitResult(
  result: AnyResult,
  of: Quantity,
  bounds: Partial<FitRange>,
  source: string | null,
): Promise<FitResult> {
  const { histogram } = await kindOf(result);
  const name = source ?? 'This';
  if (!histogram)
    throw new InputError(`${name} is a ${result.kind} result. fit takes bursts, a trace, or a table of sizes.`);
  const found = histogram(result, of);
  if (!found) throw new InputError(`${name} has no ${PLURALS[of]}. Run bursts with --measure ${of}.`);
  const { sizes, model, strains, beyondTheory } = found;
  const fitted = defined({
    of: of === 'size' ? undefined : of,
    fromStrain: strains.fromStrain,
    toStrain: strains.toStrain,
  });
  const fit = fitSizes(sizes, bounds, { source, model, ...fitted });
  return {
    ...fit,
    exactExponent: beyondTheory ? null : exactExponent(model, fit, strains, of),
    verdict: verdictOf(fit, sizes),
  };
}

export async function runFit(options: FitJob, context: Context<FitResult>): Promise<FitResult> {
  const settings = readOptions(FIT_OPTIONS, options);
  const { of, min, max, scale } = settings;
  for (const [name, bound] of Object.entries({ min, max })) {
    if (!scale && Number(bound) < 1e-300) throw new InputError(`--${name} must be above 0, but is ${bound}.`);
  }
  if (Number(min) >= Number(max)) throw new InputError(`--min must be below --max, but they are ${min} and ${max}.`);
  const [input] = context.inputs ?? [];
  const data = await dataToFit(context, input, options);
  options.signal?.throwIfAborted();
  if (!('format' in data)) {
    if (of) throw new InputError('--of chooses a histogram of a result. A column of a table is chosen by --column.');
    return fitValues(context.platform, data, settings, options);
  }
  if (data.partial) options.onNotice?.('The result is partial.');
  const stray = (['continuous', 'binned', 'scale'] as const).find((name) => settings[name]);
  if (stray) throw new InputError(`${flagOf(stray)} is for tables. A result knows what kind its values are.`);
  if (settings.bootstrap)
    options.onNotice?.('--bootstrap is left out: it would take the bursts of a bundle as independent.');
  return fitResult(data, of ?? 'size', { min, max }, typeof input === 'string' ? printable(input) : null);
}
