// A legend inside the SVG. Plot's own are HTML, which a file cannot hold.
import * as Plot from '@observablehq/plot';
import type { Panel, Series } from './figure.js';
import { seriesMarks } from './marks.js';
import { svgElement, svgText, widthOf, wrap } from './text.js';
import { type Theme, tint } from './theme.js';

const [FONT_SIZE, LINE, SWATCH] = [11, 16, 22];

interface Entry extends Pick<Series, 'name' | 'verbatim' | 'colour'> {
  /** None for a tile. */
  series: Series[];
  strength?: number;
}

function entriesOf({ series, tiles = [], map }: Panel): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { name, colour } of tiles) entries.set(name, { name, colour, series: [] });
  for (const shade of map?.shades ?? []) entries.set(shade.name, { ...shade, series: [] });
  for (const each of series.filter(({ unlisted, x }) => !unlisted && x.length > 0)) {
    const key = `${each.colour} ${each.name}`;
    entries.set(key, { ...each, series: [...(entries.get(key)?.series ?? []), each] });
  }
  return [...entries.values()];
}

function swatch(document: Document, { series, colour, strength }: Entry, theme: Theme): Element[] {
  if (series.length === 0) {
    return [
      svgElement(document, 'rect', {
        x: 4,
        y: 2,
        width: SWATCH - 6,
        height: LINE - 4,
        fill: tint(theme, colour, strength),
        stroke: tint(theme, 'ink'),
      }),
    ];
  }
  const axis = { label: '' };
  const marks = series.flatMap(({ style, name }) => {
    const x = ['line', 'dashed', 'faint'].includes(style) ? [0, 1] : [0.5];
    return seriesMarks({ name, style, colour, x, y: x.map(() => 0.5) }, { x: axis, y: axis }, 0, theme);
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
    const lines = wrap(entry.name, FONT_SIZE, width - SWATCH - 5);
    const needed = lines.length > 1 ? width : SWATCH + 5 + widthOf(entry.name, FONT_SIZE);
    if (x > 0 && x + needed > width) [x, y] = [0, height];
    const item = svgElement(document, 'g', { transform: `translate(${Math.round(x)},${y})` });
    const texts = lines.map((line, i) => svgText(document, line, { x: SWATCH + 5, y: 12 + i * LINE }, entry.verbatim));
    item.append(...swatch(document, entry, theme), ...texts);
    group.append(item);
    [x, height] = [x + needed + 10, y + lines.length * LINE];
  }
  return { group, height };
}
