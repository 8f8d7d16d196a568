// A place on the page for a figure, which is drawn anew to fit its width and the colour scheme.
import { type DrawnPanel, drawFigure } from '../figures/draw.js';
import type { Figure } from '../figures/figure.js';
import { DARK, LIGHT } from '../figures/theme.js';
import { oncePerFrame } from './dom.js';

export const darkScheme = matchMedia('(prefers-color-scheme: dark)');

const TWO_COLUMNS = 680;

export class FigureBox {
  figure: Figure | undefined;
  private width = 0;
  private readonly redraw = oncePerFrame(() => this.draw());

  /** `height` is that of a panel on a wide screen. `onDrawn` may add to the panels. */
  constructor(
    private readonly box: HTMLElement,
    private readonly height: number,
    private readonly onDrawn?: (panels: DrawnPanel[]) => void,
  ) {
    new ResizeObserver(() => box.clientWidth !== this.width && this.redraw()).observe(box);
    darkScheme.addEventListener('change', this.redraw);
  }

  show(figure: Figure | undefined): void {
    this.figure = figure;
    this.redraw();
  }

  private draw(): void {
    const { box, figure } = this;
    this.width = box.clientWidth;
    if (!figure || this.width === 0) return box.replaceChildren();
    const columns = this.width >= TWO_COLUMNS && figure.panels.length > 1 ? 2 : 1;
    const width = Math.floor(this.width / columns);
    const canvas = { width, height: Math.min(this.height, width), columns, theme: darkScheme.matches ? DARK : LIGHT };
    const { svg, panels } = drawFigure(document, figure, canvas);
    const focused = [...box.querySelectorAll('[tabindex]')].indexOf(document.activeElement as Element);
    box.replaceChildren(svg);
    this.onDrawn?.(panels);
    box.querySelectorAll<SVGElement>('[tabindex]')[focused]?.focus({ preventScroll: true });
  }
}
