// The cross-section of the bundle: one dot a fiber. Its size is its load, and its colour its failure index.
import * as Plot from '@observablehq/plot';
import type { Model } from '../../model/model.js';
import { range } from '../../numerics/numerics.js';
import { byId } from '../dom.js';
import { darkScheme } from '../figure-box.js';
import type { CrossSection } from './history.js';

export interface Picture extends CrossSection {
  /** The fiber at each place, row by row. */
  order: number[];
  /** For each fiber, from 0 to 1: how fresh its latest failure is. */
  glow: number[];
  /** The load at which a dot fills its place. */
  fullLoad: number;
}

/** Intact fibers are grey, so that the first damage stands out. */
function coloursOf(kmax: number): string[] {
  const dark = darkScheme.matches;
  const ends = dark ? [0.3, 1] : [0.85, 0];
  const scale = Plot.scale({ color: { scheme: 'viridis', domain: [Math.min(1, kmax - 1), kmax], range: ends } });
  return [dark ? '#647184' : '#b4bdc9', ...range(kmax).map((k): string => scale.apply(k + 1))];
}

function drawKey(colours: string[], { kmax, residual }: Model): void {
  const key = byId<HTMLCanvasElement>('fiber-key');
  const context = key.getContext('2d') as CanvasRenderingContext2D;
  for (let x = 0; x < key.width; x++) {
    context.fillStyle = colours[Math.floor((x / key.width) * colours.length)];
    context.fillRect(x, 0, 1, 1);
  }
  byId('key-end').textContent = residual ? `cracked ${kmax}×` : 'broken';
}

export function drawFibers(model: Model, { failureIndex, load, order, glow, fullLoad }: Picture): void {
  const canvas = byId<HTMLCanvasElement>('fibers');
  canvas.width = canvas.height = Math.round(canvas.clientWidth * devicePixelRatio);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const colours = coloursOf(model.kmax);
  const side = Math.ceil(Math.sqrt(model.fibers));
  const pitch = canvas.width / side;
  context.strokeStyle = getComputedStyle(canvas).getPropertyValue('--hot');
  context.lineWidth = Math.min(4 * devicePixelRatio, pitch / 5);
  order.forEach((fiber, place) => {
    const [x, y] = [place % side, Math.floor(place / side)].map((cell) => (cell + 0.5) * pitch);
    // A broken fiber fills its square, so that neighbours join into a crack.
    const isBroken = !model.residual && failureIndex[fiber] === model.kmax;
    const radius = pitch * (0.14 + 0.36 * Math.min(1, load[fiber] / fullLoad || 0));
    context.beginPath();
    if (isBroken) context.rect(x - pitch / 2, y - pitch / 2, pitch + 0.5, pitch + 0.5);
    else context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = colours[failureIndex[fiber]];
    context.fill();
    if (glow[fiber] === 0) return;
    context.globalAlpha = glow[fiber];
    context.beginPath();
    context.arc(x, y, 0.4 * pitch, 0, 2 * Math.PI);
    context.stroke();
    context.globalAlpha = 1;
  });
  drawKey(colours, model);
}
