// The ensemble's histograms over the exact laws, beside the runs that were kept, and the exact curves.
import { burstsDrawing } from '../../commands/bursts/figure.js';
import type { BurstsResult } from '../../commands/bursts/schema.js';
import { combine } from '../../figures/combine.js';
import type { Figure, Panel } from '../../figures/figure.js';
import { beneath, exactSizes, histogramPanel } from '../../figures/histogram.js';
import { modelPhrases } from '../../model/model.js';
import { range } from '../../numerics/numerics.js';
import type { Spectrum } from '../../theory/spectrum.js';
import { byId, oncePerFrame, showMessage } from '../dom.js';
import { downloadButtons } from '../downloads.js';
import { FigureBox } from '../figure-box.js';
import { burstsOptionsOf, measuresOf, modelOf, type Settings } from '../settings.js';
import { showCommand, state, type View } from '../state.js';
import { Runner } from '../workers/runner.js';
import { LiveRun } from './live-run.js';
import { showReadings } from './readings.js';
import { curvesFigure } from './strains.js';

interface Shown {
  name: string;
  result: BurstsResult;
  spectrum?: Spectrum;
}

/** With the present run, as many as there are colours. */
const MOST_KEPT = 6;

const keep = byId<HTMLButtonElement>('bursts-keep');

export class BurstsView implements View {
  private readonly histogram = new FigureBox(byId('histogram'), 380);
  private readonly observables = new FigureBox(byId('observables'), 260);
  private readonly curves = new FigureBox(byId('curves'), 220);
  private readonly redraw = oncePerFrame(() => this.showRun());
  private readonly run = new LiveRun('bursts', 'bursts', this.redraw);
  private readonly theory = new Runner();
  private readonly drawer = new Runner();
  private readonly followModel = oncePerFrame(() => this.showTheory());
  private kept: Shown[] = [];
  private spectrum: Spectrum | undefined;
  private shownModel = '';

  constructor() {
    const subtitle = (): string => Object.values(modelPhrases(modelOf(state.settings))).join(', ');
    const titled = ({ figure }: FigureBox): Figure | undefined => figure && { subtitle: subtitle(), ...figure };
    const sources = { result: () => this.run.result, figure: () => titled(this.histogram) };
    byId('bursts-downloads').append(...downloadButtons('bursts', sources));
    byId('observables-downloads').append(...downloadButtons('observables', { figure: () => titled(this.observables) }));
    byId('curves-downloads').append(...downloadButtons('curves', { figure: () => titled(this.curves) }));
    keep.onclick = () => this.setKept([...this.kept, ...this.present(`kept run ${this.kept.length + 1}`)]);
    byId('bursts-forget').onclick = () => this.setKept([]);
  }

  show(settings: Settings): void {
    this.run.follow(burstsOptionsOf(settings));
    this.followModel();
    this.redraw();
    this.showCommand();
  }

  hide(settings: Settings): void {
    this.run.keepOnlyFor(burstsOptionsOf(settings));
  }

  private present(name: string): Shown[] {
    const { result } = this.run;
    return result?.samples ? [{ name, result, spectrum: this.spectrum }] : [];
  }

  private setKept(kept: Shown[]): void {
    this.kept = kept;
    this.redraw();
  }

  private showTheory(): void {
    const [model, strains] = [modelOf(state.settings), measuresOf(state.settings)];
    const id = JSON.stringify([model, strains.fromStrain, strains.toStrain]);
    if (id === this.shownModel || byId('bursts').hidden) return;
    this.shownModel = id;
    byId('curves-card').hidden = byId('why-global').hidden = Boolean(model.sharing);
    byId('why-local').hidden = !model.sharing;
    this.theory.stop();
    if (model.sharing) return this.takeSpectrum(undefined);
    this.curves.show(curvesFigure(model));
    // The old curve stays for a moment rather than flicker, but never under the new model's bursts.
    const before = this.spectrum;
    const stale = setTimeout(() => this.spectrum === before && this.takeSpectrum(undefined), 150);
    this.theory.run('spectrum', { model, strains }).then((spectrum) => {
      clearTimeout(stale);
      this.takeSpectrum(spectrum);
    }, showMessage);
  }

  private takeSpectrum(spectrum: Spectrum | undefined): void {
    this.spectrum = spectrum;
    this.redraw();
  }

  private showCommand(): void {
    const { settings } = state;
    showCommand('bursts', { ...burstsOptionsOf(settings), backend: this.run.result?.run.backend ?? settings.backend });
  }

  /** The exact laws are slow to work out, so they join the panels once the run stands still. */
  private showObservables(panels: Panel[], results: Shown[], colours: number[]): void {
    byId('observables-card').hidden = panels.length === 0;
    this.observables.show({ panels });
    this.drawer.stop();
    if (panels.length === 0 || this.run.status === 'Running') return;
    const withTheory = (figure: Figure): void => this.observables.show({ panels: figure.panels.slice(1) });
    this.drawer.run('figure', { results, colours }).then(withTheory, showMessage);
  }

  private showRun(): void {
    if (byId('bursts').hidden) return;
    const isKept = this.kept.some(({ result }) => result === this.run.result);
    const shown = [...this.kept, ...(isKept ? [] : this.present('this run'))];
    keep.disabled = shown.length === this.kept.length || this.kept.length === MOST_KEPT;
    byId('bursts-forget').hidden = this.kept.length === 0;
    const colours = range(shown.length);
    const drawings = shown.map(({ name, result }) => ({ ...burstsDrawing(result), name }));
    const figure = shown.length > 0 ? combine(drawings, { theory: false }) : { panels: [histogramPanel([])] };
    const [sizes, ...others] = figure.panels;
    // Until the present run has its first sample, its exact curve stands alone.
    const spectra = [...this.kept.map(({ spectrum }) => spectrum), ...(isKept ? [] : [this.spectrum])];
    const exact = spectra.flatMap((spectrum, colour) =>
      spectrum ? [{ ...beneath(exactSizes(spectrum, { name: '', colour })), background: shown.length > 0 }] : [],
    );
    const subtitle = this.kept.length > 0 && { subtitle: figure.subtitle };
    this.histogram.show({ ...subtitle, panels: [{ ...sizes, series: [...exact, ...sizes.series] }] });
    this.showObservables(others, shown, colours);
    showReadings(this.run.result, this.spectrum, state.settings);
    this.showCommand();
  }
}
