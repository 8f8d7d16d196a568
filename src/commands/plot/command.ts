import { QUANTITIES, type Quantity } from '../../analysis/quantities.js';
import type { Hooks } from '../../engine/hooks.js';
import { FORMAT_OPTIONS, type FormatOptions } from '../../figures/format.js';
import { InputError } from '../../input/errors.js';
import { choice, option, readOptions, toggle, withDefault } from '../../input/options.js';
import type { Command, Context } from '../common/command.js';
import { figureOf } from '../common/export.js';
import { namedResults } from '../common/inputs.js';
import { machineOf } from '../common/machine.js';
import { type ConfigOptions, FIGURE_ENDINGS, fileOption } from '../common/options.js';

/** The options of `plot`. */
export interface PlotOptions extends FormatOptions, ConfigOptions, Hooks<never> {
  /** An .svg, .png or .pdf file for the figure. By default none is written. */
  out?: string;
  /** The name of each result in the legend. By default, the parameters in which they differ. */
  label?: string | string[];
  /** Lay the exact theory over simulations. Default: true. */
  theory?: boolean;
  /** Draw only this histogram of the bursts. By default, all that the results hold. */
  of?: Quantity;
}

const texts = (value: unknown): string[] | undefined =>
  [value].flat().every((label) => typeof label === 'string') ? ([value].flat() as string[]) : undefined;

const PLOT_OPTIONS = {
  out: fileOption('the file for the figure (default: SVG on standard output)', FIGURE_ENDINGS),
  plot: fileOption('the same as --out', FIGURE_ENDINGS),
  ...FORMAT_OPTIONS,
  label: { ...option('the name of a result in the legend: once for each file', 'text', texts), repeats: true },
  theory: withDefault(true, toggle('whether to lay the exact theory over simulations (or --no-theory)')),
  of: choice('the one histogram to draw (default: all that was measured)', QUANTITIES),
};

async function runPlot(options: PlotOptions, context: Context<string>): Promise<string> {
  const machine = machineOf(context);
  const { out, plot: alias, label: labels, theory, of, ...format } = readOptions(PLOT_OPTIONS, options);
  if (out) machine.refuseUnwritable(out, '--out');
  if (alias) machine.refuseUnwritable(alias, '--plot');
  const results = await namedResults(machine, context.inputs);
  if (labels && labels.length !== results.length) {
    throw new InputError(`--label is given ${labels.length} times, but there are ${results.length} results.`);
  }
  const svg = await machine.toSvg(await figureOf(results, { labels, theory, of }), format);
  options.signal?.throwIfAborted();
  for (const path of [out, alias]) if (path) await machine.writeFigure(path, svg);
  return svg;
}

export const command: Command<PlotOptions, string> = {
  describe: 'One figure from any results, as SVG, PNG or PDF',
  example: 'one.json two.json --out both.svg',
  files: 'many',
  options: { Figure: PLOT_OPTIONS },
  run: runPlot,
  summary: () => [],
  printsFile: {
    isWritten: (options) => 'out' in options || 'plot' in options,
    refusalOfTerminal: 'plot needs --out with an .svg, .png or .pdf file, or a pipe.',
  },
};
