// Colours and symbols. The hues are Okabe and Ito's, which colour-blind readers can tell apart.
import type { Colour } from './figure.js';

export interface Theme {
  ink: string;
  paper: string;
  palette: string[];
}

export const LIGHT: Theme = {
  ink: '#1c2430',
  paper: '#ffffff',
  palette: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7a7a7a'],
};

export const DARK: Theme = {
  ink: '#e4e8ee',
  paper: '#171c24',
  palette: ['#56b4e9', '#f08a3c', '#2fc79b', '#e09ac2', '#f0e442', '#3d8fd1', '#a5a5a5'],
};

/** Eight symbols and seven colours repeat only after 56 series. */
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'star', 'cross', 'wye', 'hexagon'] as const;

export function paint({ ink, palette }: Theme, colour: Colour): string {
  return colour === 'ink' ? ink : palette[colour % palette.length];
}

/** A colour thinned with the paper's: by default enough for text to stand on. Beyond a strength of 1 it turns to ink. */
export function tint(theme: Theme, colour: Colour, strength = 0.3): string {
  const channel = (hex: string, i: number): number => parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16);
  const [other, share] = strength > 1 ? [theme.ink, strength - 1] : [theme.paper, 1 - strength];
  const mixed = [0, 1, 2].map((i) =>
    Math.round((1 - share) * channel(paint(theme, colour), i) + share * channel(other, i)),
  );
  return `rgb(${mixed.join(',')})`;
}

/** Dark or white, whichever reads better on a tint. */
export function inkOn(fill: string): string {
  return greyOf(fill) > 125 ? '#000000' : '#ffffff';
}

/** What a printer makes of a tint, from 0 for black to 255. */
export function greyOf(fill: string): number {
  const [red, green, blue] = (fill.match(/\d+/g) as string[]).map(Number);
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

export function symbolOf(colour: Colour): (typeof SYMBOLS)[number] {
  return SYMBOLS[colour === 'ink' ? 0 : colour % SYMBOLS.length];
}

/** The opacity of a faint line. */
export const FAINT = 0.3;
