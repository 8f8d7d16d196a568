// Beside the moving bundle: its path of stress and strain so far, and its bursts as they come.
import type { DrawnPanel } from '../../figures/axes.js';
import { asOverlay, curvePanel, exactCurve } from '../../figures/curves.js';
import type { Axis, Figure } from '../../figures/figure.js';
import type { Points } from '../../figures/outline.js';
import { svgElement } from '../../figures/text.js';
import type { Model } from '../../model/model.js';
import { clamp } from '../../numerics/numerics.js';
import { resolvedCurves } from '../../theory/resolved.js';
import { byId } from '../dom.js';
import { FigureBox } from '../figure-box.js';
import type { Control, Moment } from './history.js';

export interface Loading {
  model: Model;
  control: Control;
  moments: Moment[];
  trail: Points;
  x: Axis;
}

function emptyFigure({ model, control, moments, trail, x }: Loading): Figure {
  const look = { name: 'an infinite bundle, stretched slowly', colour: 'ink' as const };
  const exact = model.sharing
    ? []
    : [asOverlay(exactCurve(resolvedCurves(model, Number(x.domain?.[1])), 'stress', look))];
  const path = curvePanel('stress', exact, 'Stress and strain');
  // A small bundle may carry much more than the infinite one.
  const top = Math.max(...trail.y, ...exact.flatMap(({ y }) => y.map(Number)));
  const largest = moments.reduce(
    (most, { failures }, i) => Math.max(most, failures - (moments[i - 1]?.failures ?? 0)),
    10,
  );
  const title = control === 'stress' ? 'Bursts as they come' : 'Cracks in each step';
  return {
    panels: [
      { ...path, x, y: { ...path.y, domain: [0, 1.04 * top] } },
      { title, x, y: { label: 'cracks', log: true, domain: [0.7, 1.3 * largest] }, series: [] },
    ],
  };
}

function pixel(scale: DrawnPanel['x'], value: number): number {
  const [low, high] = scale.domain as number[];
  return Math.round(10 * scale.apply(clamp(value, low, high))) / 10;
}

export class LoadingPlot {
  private readonly box: FigureBox;
  private readonly trail = svgElement(document, 'path', { class: 'trail' });
  private readonly marker = svgElement(document, 'circle', { class: 'marker', r: 6 });
  private readonly stems = svgElement(document, 'path', { class: 'stems' });
  private panels: DrawnPanel[] = [];

  constructor(onDrawn: () => void) {
    this.box = new FigureBox(byId('bundle-figure'), 215, (panels) => {
      this.panels = panels;
      panels[0].group.append(this.trail, this.marker);
      panels[1].group.append(this.stems);
      onDrawn();
    });
  }

  load(loading: Loading): void {
    this.panels = [];
    this.box.show(emptyFigure(loading));
  }

  /** `past` are the moments so far, and the last is now. */
  draw({ trail }: Loading, past: Moment[]): void {
    if (this.panels.length === 0) return;
    const [[path, record], now] = [this.panels, past[past.length - 1]];
    const point = (strain: number, stress: number): string => `${pixel(path.x, strain)},${pixel(path.y, stress)}`;
    const passed = trail.x.flatMap((strain, i) => (strain < now.strain ? [point(strain, trail.y[i])] : []));
    this.trail.setAttribute('d', `M${[...passed, point(now.strain, now.stress)].join('L')}`);
    this.marker.setAttribute('transform', `translate(${point(now.strain, now.stress)})`);
    // Only the tallest stem of each column of pixels shows.
    const tallest = new Map<number, number>();
    past.forEach(({ onset, failures }, i) => {
      const column = Math.round(pixel(record.x, onset));
      tallest.set(column, Math.max(tallest.get(column) ?? 0, failures - (past[i - 1]?.failures ?? 0)));
    });
    const stems = [...tallest].map(([column, size]) => `M${column},${pixel(record.y, 0)}V${pixel(record.y, size)}`);
    this.stems.setAttribute('d', stems.join(''));
  }
}
