// Writes the paper's figures and the report on its claims into a folder.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeAdapter } from '../engine/choose.js';
import { figureColumns } from '../figures/figure.js';
import { InputError, printable } from '../model/errors.js';
import { readOptions } from '../model/options.js';
import type { Claim } from '../paper/claim.js';
import type { PaperJob } from '../paper/measure.js';
import { VERSION } from '../results/format.js';
import { toJson } from '../results/json.js';
import { causeOf, refuseUnwritable, writeWhole } from './files.js';
import { checkOptions, PAPER_OPTIONS } from './option-groups.js';
import { refuseOverwrite } from './outputs.js';
import { nodePlatform } from './platform.js';

export interface PaperOptions extends PaperJob {
  /** The folder. */
  out?: string;
  /** Overwrite an earlier report in it. */
  force?: boolean;
}

export interface PaperReport {
  /** The path of the HTML report. */
  report: string;
  claims: Claim[];
}

function prepareFolder(out: string, force = false): string {
  try {
    mkdirSync(out, { recursive: true });
  } catch (error) {
    throw new InputError(`--out ${printable(out)} cannot be made a folder: ${causeOf(error)}.`);
  }
  const report = join(out, 'report.html');
  refuseUnwritable(report, '--out');
  if (!force) refuseOverwrite(report);
  return report;
}

/** Recomputes all 11 figures of the paper, and sets each of its claims beside the value just measured. */
export async function paper(options: PaperOptions = {}): Promise<PaperReport> {
  checkOptions('paper', options);
  const { out, force } = readOptions(PAPER_OPTIONS, options);
  const report = prepareFolder(out, force);
  const [{ recomputePaper }, { reportHtml }, { toSvg }, { columnsToCsv }] = await Promise.all([
    import('../paper/recompute.js'),
    import('../paper/report.js'),
    import('./render.js'),
    import('../results/csv.js'),
  ]);
  const { claims, figures, rules, example } = await recomputePaper(nodePlatform(options.threads), options);
  const drawn = figures.map((figure, i) => {
    const name = `fig${String(i + 1).padStart(2, '0')}`;
    const svg = toSvg(figure, figure.panels[0].tiles && { width: 600, height: 360 });
    writeWhole(join(out, `${name}.svg`), svg);
    writeWhole(join(out, `${name}.csv`), columnsToCsv(figureColumns(figure)));
    return { name, svg, caption: figure.caption };
  });
  const { axes, cells, run } = example;
  const method =
    `The paper is by Hidalgo, Kun and Herrmann (2001). Simulations have ${axes.fibers[0]} fibers and ${cells.samples[0]} samples ` +
    `of seed ${run.seed}, with Weibull thresholds of m = 2 unless stated. fiberburst ${VERSION} ran the sweeps on ${describeAdapter(run)}.`;
  writeWhole(join(out, 'claims.json'), toJson({ claims }));
  writeWhole(report, reportHtml([method, rules], claims, drawn));
  return { report, claims };
}
