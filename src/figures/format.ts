// How a user shapes a figure for print: its width, its panels, its title and its axes.
import { InputError, parseNumber, quoted } from '../input/errors.js';
import { choice, flagOf, option, type Option, type Values } from '../input/options.js';
import type { Axis, Canvas, Figure, Panel } from './figure.js';

/** How a figure is to look. */
export interface FormatOptions {
  /** Its width in print, such as '8.6cm', in cm, mm, in, pt or px. By default it suits a screen. */
  width?: string;
  /** The panels to keep: their numbers, from 1, or words of their titles. By default all. */
  panel?: number | string | (number | string)[];
  /** Its title, which may hold `$k_{max}$`. With false, it has no titles at all. */
  title?: string | false;
  /** The range of the x axis, as [1, 100] or '1:100'. By default that of the data. */
  xRange?: [number, number] | string;
  /** The same for the y axis. */
  yRange?: [number, number] | string;
  /** The scale of the x axis: 'linear' or 'log'. By default the usual one of each panel. */
  xScale?: 'linear' | 'log';
  /** The same for the y axis. */
  yScale?: 'linear' | 'log';
}

export const PIXELS_PER_INCH = 96;
const PER_INCH: Record<string, number> = { cm: 2.54, mm: 25.4, in: 1, pt: 72, px: PIXELS_PER_INCH };
/** In pixels. Two panels side by side need a journal's two columns. */
const TWO_COLUMNS = 560;

/** In pixels. */
function readWidth(value: unknown): number | undefined {
  const [, number, unit] = /^(.+?) ?(cm|mm|in|pt|px)$/.exec(String(value)) ?? [];
  const inches = unit ? parseNumber(number) / PER_INCH[unit] : NaN;
  return inches * PER_INCH.cm >= 5.999 && inches * PER_INCH.cm <= 100 ? inches * PIXELS_PER_INCH : undefined;
}

function rangeOption(axis: string): Option<[number, number]> {
  return option(`the range of the ${axis} axis`, 'two rising numbers such as 1:100', (value) => {
    const ends: unknown = typeof value === 'string' ? value.split(':').map(parseNumber) : value;
    const isRange =
      Array.isArray(ends) && ends.length === 2 && ends.every((end) => Number.isFinite(end) && Math.abs(end) <= 1e300);
    return isRange && ends[1] - ends[0] > 1e-5 * Math.abs(ends[1]) ? [ends[0], ends[1]] : undefined;
  });
}

function readPanels(value: unknown): string[] | undefined {
  const parts = [value].flat();
  if (!parts.every((part) => typeof part === 'string' || Number.isInteger(part))) return undefined;
  const names = parts.flatMap((part) => String(part).split(',')).map((name) => name.trim());
  return names.length > 0 && !names.includes('') ? names : undefined;
}

const title = option('the title of the figure (or --no-title, for none at all)', 'some text', (value) =>
  value === false || (typeof value === 'string' && value !== '') ? value : undefined,
);

export const FORMAT_OPTIONS = {
  width: option("the figure's width in print, such as 8.6cm", 'from 6cm to 100cm, in cm, mm, in, pt or px', readWidth),
  panel: {
    ...option('the panels to keep: numbers from 1, or words of their titles', 'a list such as 1,3', readPanels),
    repeats: true,
  },
  title: { ...title, negatable: true },
  xRange: rangeOption('x'),
  yRange: rangeOption('y'),
  xScale: choice('the scale of the x axis', ['linear', 'log']),
  yScale: choice('the scale of the y axis', ['linear', 'log']),
};

export type Format = Partial<Values<typeof FORMAT_OPTIONS>>;

function panelsNamed(panels: Panel[], name: string): Panel[] {
  const isNamed = ({ title }: Panel, i: number): boolean =>
    /^\d+$/.test(name) ? i + 1 === Number(name) : title.toLowerCase().includes(name.toLowerCase());
  if (panels.some(isNamed)) return panels.filter(isNamed);
  const list = panels.map(({ title }, i) => `${i + 1} (${title})`).join(', ');
  throw new InputError(`--panel ${quoted(name)} is no panel of this figure. It has: ${list}.`);
}

function axisOf(panel: Panel, axis: 'x' | 'y', format: Format): Axis {
  const [own, range, scale] = [panel[axis], format[`${axis}Range`], format[`${axis}Scale`]];
  const log = scale ? scale === 'log' : Boolean(own.log);
  const isRescaled = log !== Boolean(own.log);
  if (isRescaled && (panel.map || panel.tiles)) {
    throw new InputError(
      `${flagOf(`${axis}Scale`)} cannot change the cells of "${panel.title}". Choose others with --panel.`,
    );
  }
  if (log && range && range[0] < 1e-300) {
    throw new InputError(`--${axis}-range must lie above 0, since that axis of "${panel.title}" is logarithmic.`);
  }
  return { ...own, log, domain: range ?? (isRescaled ? undefined : own.domain) };
}

export function formatted(figure: Figure, format: Format): Figure {
  const kept = format.panel
    ? [...new Set(format.panel.flatMap((name) => panelsNamed(figure.panels, name)))]
    : figure.panels;
  const panels = kept.map((panel) => ({ ...panel, x: axisOf(panel, 'x', format), y: axisOf(panel, 'y', format) }));
  if (format.title) return { ...figure, title: format.title, notation: 'user', panels };
  if (format.title === undefined) return { ...figure, panels };
  // A caption still has to tell the panels apart.
  const letter = (i: number): string => (panels.length > 1 ? `${String.fromCharCode(97 + (i % 26))})` : '');
  return { panels: panels.map((panel, i) => ({ ...panel, title: letter(i) })) };
}

/** The type keeps its size whatever the width, in pixels, is. */
export function canvasFor({ panels }: Figure, width: number): Canvas {
  const columns = panels.length > 1 && width >= TWO_COLUMNS ? 2 : 1;
  return { columns, width: width / columns, height: Math.round(60 + (0.56 * width) / columns) };
}
