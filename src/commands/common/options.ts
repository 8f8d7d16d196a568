// The groups of options that several commands share.
import { RUN_OPTIONS } from '../../engine/run-options.js';
import { FORMAT_OPTIONS, type FormatOptions } from '../../figures/format.js';
import { option, type Option, text, toggle } from '../../input/options.js';
import { MODEL_OPTIONS } from '../../model/model.js';
import { SHARING_OPTIONS } from '../../model/sharing.js';
import { TABLE_OPTIONS } from '../../tables/options.js';
import { STRENGTH_OPTIONS } from './specimens.js';

/** Where further options come from. */
export interface ConfigOptions {
  /** A JSON file of options. Those given directly win, and its paths count from its own folder. */
  config?: string;
}

export const CONFIG_OPTIONS = { config: text("a JSON file of settings, under the library's names; flags win") };

/** Where a result and its figure go. */
export interface OutputOptions extends FormatOptions, ConfigOptions {
  /** A .json or .csv file for the result. By default none is written. */
  out?: string;
  /** An .svg, .png or .pdf file for its figure. By default none is drawn. */
  plot?: string;
  /** Overwrite `out` if it exists. Default: false. */
  force?: boolean;
}

/** Such as '.json', in lower case. */
export function endingOf(path: string): string {
  return /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';
}

export function fileOption(meaning: string, endings: string[]): Option<string> {
  const read = (value: unknown): string | undefined =>
    typeof value === 'string' && endings.includes(endingOf(value)) ? value : undefined;
  const kinds = endings.join(' or ');
  return option(`${meaning}: ${kinds}`, `a file name that ends in ${kinds}`, read);
}

export const FIGURE_ENDINGS = ['.svg', '.png', '.pdf'];

export const OUTPUT_OPTIONS = {
  out: fileOption('the file for the result', ['.json', '.csv']),
  plot: fileOption('the file for a figure', FIGURE_ENDINGS),
  force: toggle('whether to overwrite a result that exists'),
};

export const OUTPUT_GROUPS = { Output: OUTPUT_OPTIONS, Figure: FORMAT_OPTIONS };

/** An ensemble saves to `out` as it goes, and can go on from there. */
export interface CheckpointOptions extends OutputOptions {
  /** Compute only what `out` lacks. Default: false. */
  resume?: boolean;
}

export const RESUME_OPTIONS = { resume: toggle('whether to compute only what the file of --out lacks') };

/** The model, and how to read its table of strengths. */
export const MODEL_GROUP = { ...MODEL_OPTIONS, ...SHARING_OPTIONS, ...TABLE_OPTIONS, ...STRENGTH_OPTIONS };

/** With these, a command has shards, checkpoints and a choice of backend. */
export const ENSEMBLE_GROUPS = { Run: RUN_OPTIONS, ...OUTPUT_GROUPS, Output: { ...OUTPUT_OPTIONS, ...RESUME_OPTIONS } };
