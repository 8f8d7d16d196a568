// A legend inside the SVG. Plot's own are HTML, which a file cannot hold.
import * as Plot from '@observablehq/plot';
import type { Look, Panel, Series, Shade } from './figure.js';
import { seriesMarks } from './marks.js';
import { isLine, type Pen, pensOf } from './pens.js';
import { isDrawable } from './scales.js';
import { svgElement, svgText, widthOf, wrap } from './text.js';
import { type Theme, tint } from './theme.js';

const [FONT_SIZE, LINE, SWATCH] = [11, 16, 28];

export interface Entry extends Pick<Look, 'name' | 'notation'> {
  series: (Series & Pen)[];
  shade?: Shade;
}

/** Only what is drawn has an entry. Those that several colours share come last. */
export function entriesOf({ series, tiles = [], map, ...axes }: Panel): Entry[] {
  const entries = new Map<string, Entry>();
  for (const shade of [...tiles, ...(map?.shades ?? [])])
    entries.set(shade.name, { name: shade.name, shade, series: [] });
  const pens = pensOf(series);
  const drawn = series.filter(({ x, y }) => x.some((at, i) => isDrawable(axes.x, at) && isDrawable(axes.y, y[i])));
  for (const each of drawn.toSorted((one, other) => Number(Boolean(one.key)) - Number(Boolean(other.key)))) {
    const id = each.key ?? `${each.colour} ${each.name}`;
    const entry = entries.get(id) ?? { ...(each.key ? { name: each.key } : each), series: [] };
    if (entry.name !== '') entries.set(id, { ...entry, series: [...entry.series, { ...each, ...pens.get(each) }] });
  }
  return [...entries.values()];
}

/** An entry of several colours shows them side by side. */
function swatch(document: Document, { series, shade }: Entry, theme: Theme): Element[] {
  if (shade) {
    const paints = { fill: tint(theme, shade.colour, shade.strength), stroke: tint(theme, 'ink') };
    return [svgElement(document, 'rect', { x: 10, y: 2, width: SWATCH - 10, height: LINE - 4, ...paints })];
  }
  const colours = [...new Set(series.map(({ colour }) => colour))];
  const axis = { label: '' };
  const marks = series.flatMap((each) => {
    const x = (isLine(each) ? [0, 1] : [0.5]).map((at) => (colours.indexOf(each.colour) + at) / colours.length);
    return seriesMarks({ ...each, x, y: x.map(() => 0.5), error: undefined }, { x: axis, y: axis }, 0, theme);
  });
  const scale = { domain: [0, 1], axis: null };
  const plot = Plot.plot({ document, width: SWATCH, height: LINE, margin: 0, x: scale, y: scale, marks });
  return [...plot.children].filter((child) => child.localName !== 'style');
}

export function drawLegend(
  document: Document,
  panel: Panel,
  width: number,
  theme: Theme,
): { group: SVGElement; height: number } {
  const group = svgElement(document, 'g', { 'font-size': FONT_SIZE });
  let [x, y, height] = [0, 0, 0];
  for (const entry of entriesOf(panel)) {
    const lines = wrap(entry.name, FONT_SIZE, width - SWATCH - 5, entry.notation);
    const needed = lines.length > 1 ? width : SWATCH + 5 + widthOf(lines[0], FONT_SIZE);
    if (x > 0 && x + needed > width) [x, y] = [0, height];
    const item = svgElement(document, 'g', { transform: `translate(${Math.round(x)},${y})` });
    const texts = lines.map((line, i) => svgText(document, line, { x: SWATCH + 5, y: 12 + i * LINE }));
    item.append(...swatch(document, entry, theme), ...texts);
    group.append(item);
    [x, height] = [x + needed + 8, y + lines.length * LINE];
  }
  return { group, height };
}
