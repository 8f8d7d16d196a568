// What pointing does on a figure: it shows the nearest value, and a drag zooms in.
import type { DrawnPanel } from '../figures/axes.js';
import type { Panel } from '../figures/figure.js';
import { isLine } from '../figures/pens.js';
import { clamp } from '../numerics/numerics.js';
import { element } from './dom.js';

export type Zoom = Partial<Record<'x' | 'y', [number, number]>>;

interface Spot {
  /** The index of the panel, and the pixel within it. */
  panel: number;
  x: number;
  y: number;
}

/** In pixels. */
const [REACH, LEAST_DRAG] = [30, 12];

const short = (value: number): string => String(Number(value.toPrecision(4)));

function valueNear(panel: Panel, drawn: DrawnPanel, spot: Spot): string | undefined {
  let nearest: { distance: number; text?: string } = { distance: REACH };
  for (const series of panel.series) {
    const { name, key, x, y, error } = series;
    // A point wins over the line that runs through it.
    const handicap = isLine(series) ? REACH / 3 : 0;
    x.forEach((at, i) => {
      const distance = handicap + Math.hypot(drawn.x.apply(at) - spot.x, drawn.y.apply(y[i]) - spot.y);
      if (y[i] === null || !(distance < nearest.distance)) return;
      const value = short(y[i]) + (error?.[i] ? ` ± ${Number(error[i].toPrecision(2))}` : '');
      const lines = [key ?? name, `${panel.x.label}: ${short(at)}`, `${panel.y.label}: ${value}`];
      nearest = { distance, text: lines.filter(Boolean).join('\n') };
    });
  }
  const [x, y] = [drawn.x.invert?.(spot.x), drawn.y.invert?.(spot.y)];
  const tile = panel.tiles?.find(({ left, right, bottom, top }) => left <= x && x < right && bottom <= y && y < top);
  if (tile) return `a = ${tile.x}, kmax = ${tile.y}\n${tile.name}: ${tile.text}`;
  const cell = panel.map?.cells[Math.round(y) * panel.map.columns + Math.round(x)];
  return cell === undefined ? nearest.text : `${Math.round(x)}, ${Math.round(y)}: ${panel.map?.shades[cell].name}`;
}

export class Pointer {
  /** These lie over the figure. */
  readonly tip = element('div', { className: 'tip', hidden: true });
  readonly band = element('div', { className: 'band', hidden: true });
  private shown: { panels: Panel[]; drawn: DrawnPanel[] } = { panels: [], drawn: [] };
  private start: { spot: Spot; event: PointerEvent } | undefined;

  /** Without `onZoom`, a drag does nothing. */
  constructor(
    private readonly box: HTMLElement,
    private readonly onZoom?: (panel: number, zoom: Zoom) => void,
  ) {
    box.onpointerdown = (event) => this.press(event);
    box.onpointermove = (event) => (this.start ? this.showBand(this.start.event, event) : this.showTip(event));
    box.onpointerup = (event) => this.release(event);
    box.onpointercancel = () => this.endDrag();
    // A finger leaves as soon as it lifts, and its value should stay.
    box.onpointerleave = ({ pointerType }) => (this.tip.hidden ||= pointerType !== 'touch');
  }

  follow(panels: Panel[], drawn: DrawnPanel[]): void {
    this.shown = { panels, drawn };
  }

  private spotIn(panel: number, { clientX, clientY }: PointerEvent): Spot {
    const toPanel = (this.shown.drawn[panel].group as SVGGElement).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPanel);
    return { panel, x, y };
  }

  private spotOf(event: PointerEvent): Spot | undefined {
    const isWithin = (pixel: number, ends: number[]): boolean => (pixel - ends[0]) * (pixel - ends[1]) <= 0;
    const { drawn } = this.shown;
    return drawn
      .map((_, panel) => this.spotIn(panel, event))
      .find((spot) =>
        (['x', 'y'] as const).every((axis) => isWithin(spot[axis], drawn[spot.panel][axis].range as number[])),
      );
  }

  private showTip(event: PointerEvent): void {
    const spot = this.spotOf(event);
    const text = spot && valueNear(this.shown.panels[spot.panel], this.shown.drawn[spot.panel], spot);
    Object.assign(this.tip, { hidden: !text, textContent: text ?? '' });
    const { left, top, width } = this.box.getBoundingClientRect();
    this.tip.style.left = `${clamp(event.clientX - left + 12, 0, width - this.tip.offsetWidth)}px`;
    this.tip.style.top = `${event.clientY - top + 14}px`;
  }

  private press(event: PointerEvent): void {
    const spot = this.spotOf(event);
    if (!spot || !this.onZoom || event.button !== 0 || event.target instanceof HTMLButtonElement) return;
    this.start = { spot, event };
    this.box.setPointerCapture(event.pointerId);
  }

  private showBand(from: PointerEvent, to: PointerEvent): void {
    const { left, top } = this.box.getBoundingClientRect();
    [this.band.hidden, this.tip.hidden] = [false, true];
    Object.assign(this.band.style, {
      left: `${Math.min(from.clientX, to.clientX) - left}px`,
      top: `${Math.min(from.clientY, to.clientY) - top}px`,
      width: `${Math.abs(from.clientX - to.clientX)}px`,
      height: `${Math.abs(from.clientY - to.clientY)}px`,
    });
  }

  /** A level drag, which is all that a finger can make without scrolling, zooms along x alone. */
  private release(event: PointerEvent): void {
    const from = this.start?.spot;
    this.endDrag();
    if (!from || from.panel >= this.shown.drawn.length) return this.showTip(event);
    const to = this.spotIn(from.panel, event);
    const zoom: Zoom = {};
    for (const axis of ['x', 'y'] as const) {
      const [low, high] = [from, to]
        .map((spot) => this.shown.drawn[from.panel][axis].invert?.(spot[axis]))
        .sort((a, b) => a - b);
      // Tick labels have six digits.
      if (Math.abs(from[axis] - to[axis]) >= LEAST_DRAG && high - low > 1e-5 * Math.abs(high)) zoom[axis] = [low, high];
    }
    if (zoom.x || zoom.y) this.onZoom?.(from.panel, zoom);
    else this.showTip(event);
  }

  private endDrag(): void {
    [this.start, this.band.hidden] = [undefined, true];
  }
}
