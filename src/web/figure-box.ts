// A place on the page for a figure, which is drawn anew to fit its width, its zoom and the colour scheme.
import type { DrawnPanel } from '../figures/axes.js';
import { drawFigure } from '../figures/draw.js';
import type { Figure, Panel } from '../figures/figure.js';
import { DARK, LIGHT } from '../figures/theme.js';
import { element, oncePerFrame } from './dom.js';
import { Pointer, type Zoom } from './pointer.js';

export const darkScheme = matchMedia('(prefers-color-scheme: dark)');

const TWO_COLUMNS = 680;

const idOf = ({ title, owner }: Panel): string => `${title} ${owner?.name}`;

export class FigureBox {
  private whole: Figure | undefined;
  private width = 0;
  private readonly zooms = new Map<string, Zoom>();
  private readonly redraw = oncePerFrame(() => this.draw());
  private readonly holder = element('div');
  private readonly reset = element('button', { className: 'reset', hidden: true }, 'Reset zoom');
  private readonly pointer: Pointer;

  /** `height` is that of a panel on a wide screen. `onDrawn` may add to the panels, which then keep their axes. */
  constructor(
    private readonly box: HTMLElement,
    private readonly height: number,
    private readonly onDrawn?: (panels: DrawnPanel[]) => void,
  ) {
    this.pointer = new Pointer(box, onDrawn ? undefined : (panel, zoom) => this.zoomInto(panel, zoom));
    this.reset.onclick = () => this.zoomOut();
    box.append(this.holder, this.pointer.tip, this.pointer.band, this.reset);
    new ResizeObserver(() => box.clientWidth !== this.width && this.redraw()).observe(box);
    darkScheme.addEventListener('change', this.redraw);
  }

  /** As it is zoomed. */
  get figure(): Figure | undefined {
    const zoomed = (panel: Panel): Panel => {
      const { x = panel.x.domain, y = panel.y.domain } = this.zooms.get(idOf(panel)) ?? {};
      return { ...panel, x: { ...panel.x, domain: x }, y: { ...panel.y, domain: y } };
    };
    return this.whole && { ...this.whole, panels: this.whole.panels.map(zoomed) };
  }

  show(figure: Figure | undefined): void {
    // A range that was chosen on a linear axis may not exist on a logarithmic one.
    const wasLog = (panel: Panel): unknown => this.whole?.panels.find((old) => idOf(old) === idOf(panel))?.x.log;
    for (const panel of figure?.panels ?? []) if (panel.x.log !== wasLog(panel)) this.zooms.delete(idOf(panel));
    this.whole = figure;
    this.redraw();
  }

  private zoomInto(index: number, zoom: Zoom): void {
    const panel = this.whole?.panels[index];
    if (panel) this.zooms.set(idOf(panel), { ...this.zooms.get(idOf(panel)), ...zoom });
    this.redraw();
  }

  private zoomOut(): void {
    this.zooms.clear();
    this.redraw();
  }

  private draw(): void {
    const { box, holder, figure } = this;
    this.width = box.clientWidth;
    this.reset.hidden = !figure?.panels.some((panel) => this.zooms.has(idOf(panel)));
    this.pointer.follow([], []);
    if (!figure || figure.panels.length === 0 || this.width === 0) return holder.replaceChildren();
    const columns = this.width >= TWO_COLUMNS && figure.panels.length > 1 ? 2 : 1;
    const width = Math.floor(this.width / columns);
    const canvas = { width, height: Math.min(this.height, width), columns, theme: darkScheme.matches ? DARK : LIGHT };
    const { svg, panels } = drawFigure(document, figure, canvas);
    const focused = [...box.querySelectorAll('[tabindex]')].indexOf(document.activeElement as Element);
    holder.replaceChildren(svg);
    this.pointer.follow(figure.panels, panels);
    this.onDrawn?.(panels);
    box.querySelectorAll<SVGElement>('[tabindex]')[focused]?.focus({ preventScroll: true });
  }
}
