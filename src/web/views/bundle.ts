// One bundle, animated.
import { loadingPath } from '../../figures/outline.js';
import { formatCount } from '../../input/options.js';
import type { Model } from '../../model/model.js';
import { clamp, range } from '../../numerics/numerics.js';
import { sensibleMinStrain } from '../../theory/features.js';
import { strainsOf } from '../../theory/grid.js';
import { byId, oncePerFrame, showMessage } from '../dom.js';
import { modelOf } from '../settings.js';
import { showCommand, state, type View } from '../state.js';
import { drawFibers } from './fibers.js';
import { type Control, cornersOfBursts, History, type Moment, shownModel } from './history.js';
import { LatticeHistory } from './lattice-history.js';
import { type Loading, LoadingPlot } from './loading-plot.js';
import { partway, playedOn } from './playback.js';
import { strainsToShow } from './strains.js';

/** How long a ring marks a fiber that has failed. */
const GLOW_MS = 450;
/** Under strain control. */
const STEPS_A_SECOND = 10;

const position = byId<HTMLInputElement>('bundle-position');
const control = byId<HTMLSelectElement>('bundle-control');
const sorted = byId<HTMLInputElement>('bundle-sorted');

function statusOf({ model, moments, control }: Loading, step: number, now: Moment): string {
  if (step === 0) return `${formatCount(model.fibers)} intact fibers. Press Play, or Step.`;
  const { failures, stress, strain, collapse } = now;
  const size = formatCount(failures - moments[step - 1].failures);
  if (collapse) return `The bundle collapses in ${size} failures, at its strength of ${stress.toPrecision(3)}.`;
  const burst = `Burst ${formatCount(step)}, of size ${size}${failures < moments[step].failures ? ' so far' : ''}`;
  const damage = Math.round((100 * failures) / (model.fibers * model.kmax));
  const reached = Number.isFinite(strain) ? strain.toPrecision(3) : 'over 1e+308';
  const event = control === 'stress' ? burst : `Step ${step}, with ${size} failures`;
  return `${event}. Stress ${stress.toPrecision(3)}, strain ${reached}, damage ${damage}%.`;
}

function loadingOf(history: History | LatticeHistory, control: Control): Loading {
  const { model } = history;
  if (history instanceof LatticeHistory) {
    const moments = history.moments();
    const last = Math.min(1e300, 1.15 * moments[moments.length - 1].onset);
    const trail = loadingPath(cornersOfBursts(moments, last), 1e-3 * moments[1].onset);
    return { model, control, moments, trail, x: { label: 'mean strain ε', domain: [0, last] } };
  }
  const { grid, axis } = strainsToShow(model);
  const moments = history.moments(control, strainsOf(grid));
  const trail = loadingPath(
    history.corners(control, moments, grid.maxStrain),
    sensibleMinStrain(model, grid.maxStrain),
  );
  return { model, control, moments, trail, x: axis };
}

/** A little more than a fiber bears at the median failure. */
function fullLoadOf({ moments }: Loading): number {
  const half = moments[moments.length - 1].failures / 2;
  const stresses = moments.filter((_, i) => (moments[i - 1]?.failures ?? 0) <= half).map(({ stress }) => stress);
  return 1.6 * stresses.reduce((x, y) => Math.max(x, y));
}

export class BundleView implements View {
  private readonly plot = new LoadingPlot(() => this.draw());
  private readonly prepare = oncePerFrame(() => this.load());
  private shown: { history: History | LatticeHistory; loading: Loading; fullLoad: number } | undefined;
  private loaded = '';
  /** Within a burst that is still being played: the failures so far. */
  private failures: number | undefined;
  /** For each fiber: its failure index as last drawn, and when that rose. */
  private drawn: { failureIndex: number[]; failedAt: number[]; latest: number } = {
    failureIndex: [],
    failedAt: [],
    latest: 0,
  };
  private frame: number | undefined;
  private playsOnLoad = !location.hash && !location.search;

  constructor() {
    byId('bundle-play').onclick = () => (this.frame === undefined ? this.play() : this.pause());
    byId('bundle-step').onclick = () => this.stopAt(position.valueAsNumber + Number(this.failures === undefined));
    byId('bundle-reset').onclick = () => this.stopAt(0);
    position.oninput = () => this.stopAt(position.valueAsNumber);
    sorted.onchange = () => this.draw();
    control.onchange = this.prepare;
    state.addEventListener('preset', () => (this.playsOnLoad = state.settings.view === 'bundle'));
  }

  show(): void {
    this.prepare();
  }

  hide(): void {
    this.pause();
  }

  private load(): void {
    if (byId('bundle').hidden) return;
    const { seed } = state.settings;
    const wanted = modelOf(state.settings);
    const model = shownModel(wanted);
    const cut = `It shows a bundle of ${formatCount(model.fibers)} fibers, since ${formatCount(wanted.fibers)} are too many to animate.`;
    byId('bundle-scope').textContent = model.fibers < wanted.fibers ? cut : '';
    // The fibers of a lattice have their places, and each its own strain.
    control.disabled = sorted.disabled = Boolean(model.sharing);
    if (model.sharing) [control.value, sorted.checked] = ['stress', false];
    else if (model.disorder !== this.shown?.history.model.disorder) sorted.checked = model.disorder === 'quenched';
    const isStress = control.value === 'stress';
    showCommand(isStress ? 'trace' : 'strain', { ...model, seed, ...(!isStress && { samples: 1 }) });
    try {
      this.take(model, seed);
    } catch (error) {
      return showMessage(error);
    }
    if (!this.playsOnLoad) return;
    this.playsOnLoad = false;
    this.stopAt(0);
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches) this.play();
  }

  private take(model: Model, seed: number): void {
    const id = JSON.stringify([model, seed, control.value]);
    if (id === this.loaded) return;
    // The damage stays about where it was, so that two models can be compared.
    const old = this.shown?.loading;
    const damage = old ? old.moments[position.valueAsNumber].failures / (old.model.fibers * old.model.kmax) : 0;
    const history = model.sharing ? new LatticeHistory(model, seed) : new History(model, seed);
    const loading = loadingOf(history, control.value as Control);
    [this.loaded, this.failures, this.shown] = [id, undefined, { history, loading, fullLoad: fullLoadOf(loading) }];
    position.max = String(loading.moments.length - 1);
    position.value = String(
      loading.moments.findIndex(({ failures }) => failures >= damage * model.fibers * model.kmax),
    );
    this.drawn = { failureIndex: [], failedAt: [], latest: 0 };
    this.plot.load(loading);
  }

  private play(): void {
    if (position.value === position.max && this.failures === undefined) position.value = '0';
    let [previous, steps] = [performance.now(), 0];
    const advance = (now: number): void => {
      const seconds = clamp(now - previous, 0, 200) / 1000;
      previous = now;
      if (control.value === 'stress') this.playFailures(seconds);
      else {
        steps += seconds * Math.max(STEPS_A_SECOND, Number(position.max) / 24);
        position.valueAsNumber += Math.floor(steps);
        steps %= 1;
      }
      if (position.value === position.max && this.failures === undefined) this.pause();
      else this.frame = requestAnimationFrame(advance);
      this.draw();
    };
    byId('bundle-play').textContent = 'Pause';
    this.frame = requestAnimationFrame(advance);
  }

  private playFailures(seconds: number): void {
    const moments = this.shown?.loading.moments ?? [];
    const total = moments[moments.length - 1].failures;
    const failures = playedOn(this.failures ?? moments[position.valueAsNumber].failures, seconds, total);
    position.value = String(partway(moments, Math.ceil(failures)).step);
    this.failures = failures < total ? failures : undefined;
  }

  private pause(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    byId('bundle-play').textContent = 'Play';
  }

  private stopAt(step: number): void {
    this.pause();
    [position.value, this.failures] = [String(step), undefined];
    this.draw();
  }

  /** While it plays the rings fade. While it stands, those of the latest move stay. */
  private glowOf(failureIndex: number[]): number[] {
    const [{ drawn }, now] = [this, performance.now()];
    failureIndex.forEach((k, fiber) => {
      if (k > drawn.failureIndex[fiber]) drawn.failedAt[fiber] = now;
      if (k !== drawn.failureIndex[fiber]) drawn.latest = now;
    });
    drawn.failureIndex = failureIndex;
    return failureIndex.map((_, fiber) => {
      const failedAt = drawn.failedAt[fiber] ?? -Infinity;
      return this.frame === undefined ? Number(failedAt === drawn.latest) : Math.max(0, 1 - (now - failedAt) / GLOW_MS);
    });
  }

  private draw(): void {
    if (!this.shown) return;
    const { history, loading, fullLoad } = this.shown;
    const step = position.valueAsNumber;
    const now =
      this.failures === undefined ? loading.moments[step] : partway(loading.moments, Math.ceil(this.failures)).moment;
    const section = history.crossSection(now);
    const order = sorted.checked && history instanceof History ? history.weakestFirst : range(loading.model.fibers);
    drawFibers(loading.model, { ...section, order, glow: this.glowOf(section.failureIndex), fullLoad });
    byId('bundle-status').textContent = statusOf(loading, step, now);
    this.plot.draw(loading, [...loading.moments.slice(0, step), now]);
  }
}
