// Writes the paper's figures and the report on its claims into a folder.
import { describeAdapter } from '../../engine/choose.js';
import type { Platform } from '../../engine/platform.js';
import { VERSION } from '../../engine/version.js';
import { figureColumns } from '../../figures/figure.js';
import { FORMAT_OPTIONS, type FormatOptions } from '../../figures/format.js';
import { readOptions, text, toggle, withDefault } from '../../input/options.js';
import { columnsToCsv } from '../../tables/csv.js';
import { toJson } from '../common/json.js';
import type { Machine } from '../common/machine.js';
import { type ConfigOptions, OUTPUT_OPTIONS } from '../common/options.js';
import type { Claim } from './claim.js';
import type { PaperJob } from './measure.js';
import { recomputePaper } from './recompute.js';
import { reportHtml } from './report.js';

/** The options of `paper`. */
export interface PaperOptions extends PaperJob, ConfigOptions, Pick<FormatOptions, 'width'> {
  /** The folder for the figures and the report. Default: 'fiberburst-paper'. */
  out?: string;
  /** Overwrite an earlier report in it. Default: false. */
  force?: boolean;
  /** Give each figure its title. Default: true. */
  title?: boolean;
}

/** What `paper` wrote and found. */
export interface PaperReport {
  /** The path of the HTML report. */
  report: string;
  /** Each claim of the paper, with what was measured and the verdict. */
  claims: Claim[];
}

export const PAPER_OPTIONS = {
  out: withDefault('fiberburst-paper', text('the folder for the figures and the report')),
  force: OUTPUT_OPTIONS.force,
  width: FORMAT_OPTIONS.width,
  title: withDefault(true, toggle('whether the figures have titles (or --no-title)')),
};

export async function runPaper(platform: Platform, machine: Machine, options: PaperOptions): Promise<PaperReport> {
  const { out, force, width, title } = readOptions(PAPER_OPTIONS, options);
  const write = (name: string, text: string): void => machine.write(machine.pathIn(out, name), text);
  const report = machine.pathIn(out, 'report.html');
  machine.makeFolder(out, '--out');
  machine.refuseUnwritable(report, '--out');
  if (!force) machine.refuseOverwrite(report);

  const { claims, figures, rules, example } = await recomputePaper(platform, options);
  const drawn = [];
  for (const [i, figure] of figures.entries()) {
    const name = `fig${String(i + 1).padStart(2, '0')}`;
    const svg = await machine.toSvg(
      figure,
      { width, title: title && undefined },
      figure.panels[0].tiles && { width: 600, height: 360 },
    );
    for (const ending of ['svg', 'pdf']) await machine.writeFigure(machine.pathIn(out, `${name}.${ending}`), svg);
    write(`${name}.csv`, columnsToCsv(figureColumns(figure)));
    drawn.push({ name, svg, caption: figure.caption });
  }
  const { axes, cells, run } = example;
  const method =
    `The paper is by Hidalgo, Kun and Herrmann (2001). Simulations have ${axes.fibers[0]} fibers and ${cells.samples[0]} samples ` +
    `of seed ${run.seed}, with Weibull thresholds of m = 2 unless stated. fiberburst ${VERSION} ran the sweeps on ${describeAdapter(run)}.`;
  write('claims.json', toJson({ claims }));
  machine.write(report, reportHtml([method, rules], claims, drawn));
  return { report, claims };
}
