// A figure drawn as its user has formatted it, in Node's document or in a browser's.
import { drawFigure } from './draw.js';
import type { Canvas, Figure } from './figure.js';
import { canvasFor, type Format, formatted } from './format.js';

/** `onScreen` holds where the format has no width. */
export function drawFormatted(document: Document, whole: Figure, format: Format, onScreen?: Canvas): SVGElement {
  const figure = formatted(whole, format);
  return drawFigure(document, figure, format.width ? canvasFor(figure, format.width) : onScreen).svg;
}
