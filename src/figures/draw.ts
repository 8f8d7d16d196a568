// Lays a figure out as one self-contained SVG, in the page's document or in linkedom's.
import { drawAxes, type DrawnPanel } from './axes.js';
import type { Canvas, Figure, Panel } from './figure.js';
import { drawLegend } from './legend.js';
import type { Notation } from './notation.js';
import { FONT, svgElement, svgText, wrap } from './text.js';
import { LIGHT } from './theme.js';

const PADDING = 8;

interface Block {
  group: SVGElement;
  height: number;
}

interface Type {
  size: number;
  bold?: boolean;
  notation?: Notation;
}

function paragraph(document: Document, text = '', width: number, { size, bold, notation }: Type): Block {
  const lines = wrap(text, bold ? 1.13 * size : size, width, notation);
  const group = svgElement(document, 'g', { 'font-size': size, 'font-weight': bold ? 'bold' : 'normal' });
  group.append(...lines.map((line, i) => svgText(document, line, { y: size + i * (size + 5) })));
  return { group, height: lines.length === 0 ? 0 : lines.length * (size + 5) + 3 };
}

/** One below the other. */
function stacked(document: Document, blocks: Block[]): Block {
  const stack = { group: svgElement(document, 'g'), height: 0 };
  for (const { group, height } of blocks.filter((block) => block.height > 0)) {
    group.setAttribute('transform', `translate(0,${stack.height})`);
    stack.group.append(group);
    stack.height += height;
  }
  return stack;
}

function drawHeading(document: Document, panel: Panel, { width, theme }: Required<Canvas>): Block {
  const room = width - 2 * PADDING;
  return stacked(document, [
    paragraph(document, panel.title, room, { size: 12, bold: true }),
    paragraph(document, panel.owner?.name, room, { size: 11, notation: panel.owner?.notation }),
    drawLegend(document, panel, room, theme),
  ]);
}

/** What a screen reader calls it. */
function nameOf({ panels }: Figure): string {
  const described = panels.map((panel) => [panel.title, `${panel.y.label} against ${panel.x.label}`].filter(Boolean));
  return described.map((parts) => parts.join(': ')).join('. ');
}

export function drawFigure(
  document: Document,
  figure: Figure,
  options: Canvas = {},
): { svg: SVGElement; panels: DrawnPanel[] } {
  const single = figure.panels.length === 1;
  const size = single ? { width: 640, height: 400, columns: 1 } : { width: 480, height: 300, columns: 2 };
  const canvas = { ...size, theme: LIGHT, ...options };
  const { width, columns, theme } = canvas;
  const room = columns * width - 2 * PADDING;
  const heading = stacked(document, [
    paragraph(document, figure.title, room, { size: 14, bold: true, notation: figure.notation }),
    paragraph(document, figure.subtitle, room, { size: 11 }),
  ]);
  heading.group.setAttribute('transform', `translate(${PADDING},${PADDING})`);
  const content = [heading.group];
  const panels: DrawnPanel[] = [];
  let top = PADDING + heading.height;
  for (let first = 0; first < figure.panels.length; first += columns) {
    const row = figure.panels.slice(first, first + columns);
    const headings = row.map((panel) => drawHeading(document, panel, canvas));
    const drawn = row.map((panel) => drawAxes(document, panel, canvas));
    const headingHeight = Math.max(...headings.map(({ height }) => height));
    drawn.forEach(({ group }, column) => {
      headings[column].group.setAttribute('transform', `translate(${column * width + PADDING},${top})`);
      group.setAttribute('transform', `translate(${column * width},${top + headingHeight})`);
      content.push(headings[column].group, group);
    });
    panels.push(...drawn);
    top += headingHeight + Math.max(...drawn.map(({ height }) => height)) + PADDING / 2;
  }
  const frame = { width: columns * width, height: top };
  const svg = svgElement(document, 'svg', {
    ...{ ...frame, viewBox: `0 0 ${frame.width} ${frame.height}`, role: 'img', 'aria-label': nameOf(figure) },
    ...{ 'font-family': FONT, color: theme.ink, fill: 'currentColor' },
  });
  svg.append(svgElement(document, 'rect', { ...frame, fill: theme.paper }), ...content);
  return { svg, panels };
}
