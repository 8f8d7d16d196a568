// The library functions that work on results.
import { type FitJob, runFit, type SizeTable } from '../jobs/fit.js';
import type { Hooks } from '../jobs/hooks.js';
import { mergeResults } from '../jobs/merge.js';
import { InputError, printable, quoted } from '../model/errors.js';
import { readOptions } from '../model/options.js';
import {
  type FitResult,
  looksLikeResult,
  MAX_RESULT_BYTES,
  type MergeableResult,
  type Result,
} from '../results/result.js';
import type { TableRequest } from '../results/table/read.js';
import { readBytes, refuseUnwritable } from './files.js';
import { namedResults, parseResultBytes, parseTableBytes, refuseTableOptions } from './inputs.js';
import { checkOptions, PLOT_OPTIONS } from './option-groups.js';
import { type OutputOptions, svgOf, withOutputs, writeFigure } from './outputs.js';

export type FitOptions = FitJob & Omit<TableRequest, 'histogram'> & OutputOptions & Hooks<never>;
export type MergeOptions = OutputOptions & Hooks<never>;

export interface PlotOptions extends Hooks<never> {
  /** An .svg or .png file. */
  out?: string;
  title?: string;
  /** One for each result. By default, the parameters in which they differ. */
  label?: string | string[];
  /** Lay the exact theory over simulations. The default is true. */
  theory?: boolean;
}

type FitInput = string | Result | SizeTable | ArrayLike<number>;

async function dataToFit(input: FitInput, options: FitOptions): Promise<Result | SizeTable> {
  const bytes = typeof input === 'string' ? await readBytes(input, MAX_RESULT_BYTES) : undefined;
  if (bytes && !looksLikeResult(bytes)) {
    const { values, counts } = await parseTableBytes(bytes, printable(input as string), {
      ...options,
      histogram: true,
    });
    return { size: values, count: counts };
  }
  refuseTableOptions(options);
  if (bytes) return parseResultBytes(bytes, printable(input as string));
  if (typeof input !== 'object' || input === null) throw new InputError(`There is nothing to fit in ${quoted(input)}.`);
  if ('length' in input) return { size: input };
  return 'size' in input ? input : (await namedResults(input))[0].result;
}

/** The exponent and shape of a size distribution: of a result, a table, a list, or sizes with their counts. */
export async function fit(input: FitInput, options: FitOptions = {}): Promise<FitResult> {
  checkOptions('fit', options);
  return withOutputs(options, async () => {
    const data = await dataToFit(input, options);
    options.signal?.throwIfAborted();
    if ('partial' in data && data.partial) options.onNotice?.('The result is partial.');
    return runFit(data, typeof input === 'string' ? printable(input) : null, options);
  });
}

/** One result from shards, or from runs with different seeds. */
export async function merge(inputs: (string | Result)[], options: MergeOptions = {}): Promise<MergeableResult> {
  checkOptions('merge', options);
  return withOutputs(options, async () => {
    const merged = mergeResults(await namedResults(inputs));
    options.signal?.throwIfAborted();
    const { partial, missingShards } = merged;
    const shards = `${missingShards.slice(0, 50).join(', ')}${missingShards.length > 50 ? ', …' : ''}`;
    const cause = shards
      ? `Missing or unfinished shards: ${shards}.`
      : 'Some samples are missing, or the shards differ in --samples or in their count.';
    if (partial) options.onNotice?.(`The result is partial. ${cause}`);
    return merged;
  });
}

/** Draws results in one figure, and returns it as SVG. */
export async function plot(inputs: string | Result | (string | Result)[], options: PlotOptions = {}): Promise<string> {
  checkOptions('plot', options);
  const { out, plot: alias, label: labels, title, theory } = readOptions(PLOT_OPTIONS, options);
  if (out) refuseUnwritable(out, '--out');
  if (alias) refuseUnwritable(alias, '--plot');
  const results = await namedResults(inputs);
  if (labels && labels.length !== results.length) {
    throw new InputError(`--label is given ${labels.length} times, but there are ${results.length} results.`);
  }
  const svg = await svgOf(results, { title, labels, theory });
  options.signal?.throwIfAborted();
  for (const path of [out, alias]) if (path) await writeFigure(path, svg);
  return svg;
}
