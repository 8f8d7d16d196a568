// A figure as the text of an SVG file, and that text as a PNG or a PDF.
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { parseHTML } from 'linkedom';
import type { Canvas, Figure } from '../figures/figure.js';
import { type Format, PIXELS_PER_INCH } from '../figures/format.js';
import { drawFormatted } from '../figures/print.js';
import { InputError } from '../input/errors.js';

const POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH;
const PRINT_DOTS_PER_INCH = 600;
/** A poster needs fewer dots an inch. */
const MOST_DOTS = 6e7;

/** The fonts come with the package, since a server may have none. */
function fontFile(bold: boolean, italic: boolean): string {
  const style = `${bold ? 'Bold' : ''}${italic ? 'Oblique' : ''}`;
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style && `-${style}`}.ttf`);
}

/** `onScreen` holds where the format gives no width. */
export function toSvg(whole: Figure, format: Format = {}, onScreen?: Canvas): string {
  const svg = drawFormatted(parseHTML('<html></html>').document, whole, format, onScreen);
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  for (const side of format.width ? ['width', 'height'] : []) {
    svg.setAttribute(side, `${((25.4 * Number(svg.getAttribute(side))) / PIXELS_PER_INCH).toFixed(2)}mm`);
  }
  // Hundredths of a pixel are enough. The root's label is prose.
  const short = (tag: string): string => (tag.startsWith('<svg') ? tag : tag.replace(/(\.\d\d)\d+(?![\de])/g, '$1'));
  return `${svg.outerHTML.replace(/<[^>]*>/g, short)}\n`;
}

/** In pixels. */
function sizeOf(svg: string): { width: number; height: number; isForPrint: boolean } {
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg) as string[];
  return { width: Number(width), height: Number(height), isForPrint: /^<svg[^>]* width="[\d.]+mm"/.test(svg) };
}

/** Adds PNG's chunk pHYs after the header, so that a word processor knows the size. */
function withResolution(png: Buffer, dotsPerInch: number): Buffer {
  const endOfHeader = 33;
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dotsPerInch / 0.0254), at);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, endOfHeader), chunk, png.subarray(endOfHeader)]);
}

export async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const font = {
    fontFiles: [false, true].flatMap((bold) => [fontFile(bold, false), fontFile(bold, true)]),
    // For the scripts that DejaVu lacks.
    loadSystemFonts: /[\u0900-\u1cff\u2e80-\uffff]/.test(svg),
    defaultFontFamily: 'DejaVu Sans',
  };
  const { width, height, isForPrint } = sizeOf(svg);
  const zoom = isForPrint ? Math.min(PRINT_DOTS_PER_INCH / PIXELS_PER_INCH, Math.sqrt(MOST_DOTS / width / height)) : 2;
  const png = new Resvg(svg, { font, fitTo: { mode: 'width', value: Math.round(zoom * width) } }).render().asPng();
  return withResolution(png, zoom * PIXELS_PER_INCH);
}

async function refuseMissingLetters(svg: string): Promise<void> {
  const { openSync } = await import('fontkit');
  const font = openSync(fontFile(false, false)) as import('fontkit').Font;
  const missing = [...new Set(svg.trim())].find(
    (letter) => !font.hasGlyphForCodePoint(letter.codePointAt(0) as number),
  );
  if (missing) throw new InputError(`The font of a PDF has no "${missing}". Choose .svg or .png, or another --label.`);
}

export async function toPdf(svg: string): Promise<Uint8Array> {
  const [{ default: Pdf }, { default: drawSvg }] = await Promise.all([import('pdfkit'), import('svg-to-pdfkit')]);
  await refuseMissingLetters(svg);
  const { width, height } = sizeOf(svg);
  const page = { width: POINTS_PER_PIXEL * width, height: POINTS_PER_PIXEL * height };
  const pdf = new Pdf({ size: [page.width, page.height], margin: 0, font: fontFile(false, false) });
  drawSvg(pdf, svg, 0, 0, { ...page, fontCallback: (_, bold, italic) => fontFile(bold, italic) });
  pdf.end();
  return buffer(pdf);
}
