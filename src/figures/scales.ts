// The range and the ticks of an axis.
import { ticks as roundValues } from 'd3-array';
import { range } from '../numerics/numerics.js';
import type { Axis } from './figure.js';

export interface Scale {
  type: 'linear' | 'log';
  domain: [number, number];
  ticks: number[];
  tickFormat(value: number): string;
}

export function isDrawable(axis: Axis, value: number | null | undefined): value is number {
  return typeof value === 'number' && Math.abs(value) < 1e305 && (!axis.log || value > 1e-305);
}

function plain(value: number): string {
  const short = Number(value.toPrecision(6));
  const isLong = short !== 0 && (Math.abs(short) >= 1e5 || Math.abs(short) < 1e-3);
  const text = isLong
    ? short
        .toExponential()
        .replace(/e\+?(.*)/, '·10^($1)')
        .replace(/^1·/, '')
    : `${short}`;
  return text.replaceAll('-', '−');
}

function linearTicks([low, high]: [number, number], most: number): number[] {
  const choices = range(most).map((fewer) => roundValues(low, high, most - fewer));
  return choices.find((ticks) => ticks.length <= most + 1) ?? [];
}

function logScale(domain: [number, number], most: number): Scale {
  const [low, high] = domain.map(Math.log10);
  const decades = range(Math.ceil(high) - Math.floor(low) + 1).map((i) => Math.floor(low) + i);
  const inside = (ticks: number[]): number[] => ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  if (high - low < 2.5) {
    const fine = inside(decades.flatMap((decade) => [1, 2, 5].map((factor) => factor * 10 ** decade)));
    return { type: 'log', domain, ticks: fine.length > 2 ? fine : linearTicks(domain, 4), tickFormat: plain };
  }
  const stride = Math.ceil((high - low) / (most + 1));
  const ticks = inside(decades.filter((decade) => decade % stride === 0).map((decade) => Number(`1e${decade}`)));
  return { type: 'log', domain, ticks, tickFormat: (value) => `10^(${plain(Math.round(Math.log10(value)))})` };
}

/** A linear axis starts at 0 where the values come anywhere near it. */
function domainOf(axis: Axis, values: number[]): [number, number] {
  if (values.length === 0) return axis.log ? [1, 10] : [0, 1];
  const [low, high] = [values.reduce((x, y) => Math.min(x, y)), values.reduce((x, y) => Math.max(x, y))];
  if (axis.log) {
    const room = Math.max(1.05, Math.exp(0.03 * (Math.log(high) - Math.log(low))));
    return [Math.max(low / room, 1e-306), Math.min(high * room, 1e306)];
  }
  const room = 0.04 * Math.max(high - low, 1e-3 * Math.abs(high)) || 1;
  return [low >= 0 && low < high / 3 ? 0 : low - room, high + room];
}

export function scaleOf(axis: Axis, values: number[], mostTicks: number): Scale {
  const domain = axis.domain ?? domainOf(axis, values);
  const scale: Scale = axis.log
    ? logScale(domain, mostTicks)
    : {
        type: 'linear',
        domain,
        ticks: linearTicks(domain, mostTicks).filter((tick) => !axis.whole || Number.isInteger(tick)),
        tickFormat: plain,
      };
  return axis.ticks && axis.ticks.length <= 1.5 * mostTicks
    ? { ...scale, ticks: axis.ticks.filter((tick) => tick >= domain[0] && tick <= domain[1]), tickFormat: plain }
    : scale;
}
