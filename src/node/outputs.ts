// Where a result and its figure go. Both places are checked before any work.
import { existsSync } from 'node:fs';
import { csvTable, figureOf } from '../commands/common/export.js';
import { jsonPieces } from '../commands/common/json.js';
import { endingOf, OUTPUT_OPTIONS, type OutputOptions } from '../commands/common/options.js';
import type { AnyResult } from '../commands/common/result.js';
import type { Hooks } from '../engine/hooks.js';
import type { Canvas, Figure } from '../figures/figure.js';
import { type Format, FORMAT_OPTIONS } from '../figures/format.js';
import { InputError, printable } from '../input/errors.js';
import { defined, flagOf, readOptions, type Values } from '../input/options.js';
import type { Columns } from '../tables/csv.js';
import { Draft, refuseUnwritable, writeWhole } from './files.js';
import { ResultFile } from './result-file.js';

export type Outputs = Values<typeof OUTPUT_OPTIONS> & { format: Format };

export function refuseOverwrite(path: string, remedy = ''): void {
  if (existsSync(path)) throw new InputError(`--out ${printable(path)} exists. ${remedy}Add --force to overwrite it.`);
}

export function writableOutputs(options: OutputOptions): Outputs {
  const outputs = readOptions(OUTPUT_OPTIONS, options);
  if (outputs.out) refuseUnwritable(outputs.out, '--out');
  if (outputs.plot) refuseUnwritable(outputs.plot, '--plot');
  const format = defined(readOptions(FORMAT_OPTIONS, options));
  const [stray] = Object.keys(format);
  if (stray && !outputs.plot) throw new InputError(`${flagOf(stray)} shapes a figure, but there is no --plot.`);
  return { ...outputs, format };
}

/** The libraries that draw are slow to load, so they wait until there is a figure. */
export async function svgOf(figure: Figure, format?: Format, onScreen?: Canvas): Promise<string> {
  return (await import('./render.js')).toSvg(figure, format, onScreen);
}

export async function writeFigure(path: string, svg: string): Promise<void> {
  const { toPdf, toPng } = await import('./render.js');
  const convert = { '.png': toPng, '.pdf': toPdf }[endingOf(path)];
  writeWhole(path, convert ? await convert(svg) : svg);
}

export async function writeResult(file: ResultFile, result: AnyResult): Promise<void> {
  if (endingOf(file.path) !== '.csv') return file.writeLast(() => jsonPieces(result));
  const [{ csvPieces }, table] = await Promise.all([import('../tables/csv.js'), csvTable(result)]);
  file.writeLast(() => csvPieces(table));
}

export async function writePlot({ plot, format }: Outputs, result: AnyResult): Promise<void> {
  if (plot) await writeFigure(plot, await svgOf(await figureOf([{ name: result.kind, result }]), format));
}

type Job<R> = (writeRows?: (rows: Columns) => void) => Promise<R>;

/** A job may write the rows of a CSV as it goes. Its result then takes no part in the file. */
async function runIntoFile<R extends AnyResult>(file: ResultFile, job: Job<R>): Promise<R> {
  const csv = endingOf(file.path) === '.csv' ? await import('../tables/csv.js') : undefined;
  let draft: Draft | undefined;
  const writeRows =
    csv &&
    ((rows: Columns): void => {
      const withHeader = !draft;
      draft ??= new Draft(file.path);
      draft.append(() => csv.csvPieces(rows, withHeader));
    });
  const result = await job(writeRows).catch((error) => {
    draft?.abandon();
    throw error;
  });
  if (draft) file.finish(draft);
  else await writeResult(file, result);
  return result;
}

/** For a job that has no checkpoints. */
export async function withOutputs<R extends AnyResult>(
  options: OutputOptions & Pick<Hooks<R>, 'onNotice'>,
  job: Job<R>,
): Promise<R> {
  const outputs = writableOutputs(options);
  const { out, force } = outputs;
  if (out && !force) refuseOverwrite(out);
  const result = await (out ? runIntoFile(new ResultFile(out, options.onNotice), job) : job());
  await writePlot(outputs, result);
  return result;
}
