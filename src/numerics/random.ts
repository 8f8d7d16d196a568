// Every random stream. Each is Threefry2x32-20 (Salmon, Moraes, Dror and Shaw, 2011) on a counter, so a sample's
// numbers depend on (seed, sample number) alone. shaders/common/random.wgsl is the twin.
//
//   key      (low 32 bits of the seed, sample number)
//   counter  (fiber, rest of the seed << 11 | failure index)             thresholds of single fibers
//            (rank, rest of the seed << 11 | 1024)                       the sorted thresholds of the stream method
//            (2n and 2n + 1, rest of the seed << 11 | 1536)              the state of serial stream n
//
// A serial stream is much cheaper, and serves wherever no number is needed twice. Stream 0 is the bundle's own, and
// the others belong to its slabs.

import { ln } from './logarithm.js';
import { SerialRandom } from './serial-random.js';

const WORD = 2 ** 32;

/** The extremes of `exponential`, whose uniform number has 32 bits. */
export const LEAST_HAZARD = 2 ** -33;
export const GREATEST_HAZARD = 33 * Math.LN2;

export function splitSeed(seed: number): [low: number, high: number] {
  return [seed % WORD, Math.floor(seed / WORD)];
}

function toExponentials(words: Float64Array): void {
  for (let i = 0; i < words.length; i++) words[i] = -ln(((words[i] >>> 0) + 0.5) / WORD);
}

export class Random {
  /** The two words of the latest draw, as signed integers. */
  readonly bits = new Int32Array(2);
  private readonly key: Int32Array;

  constructor(seed: number, sample: number) {
    const [low, high] = splitSeed(seed);
    this.key = Int32Array.of(low, sample, high << 11);
  }

  drawForFiber(fiber: number, failureIndex: number): void {
    this.threefry(fiber | 0, this.key[2] | failureIndex);
  }

  /** A word of the latest draw, in (0, 1). */
  uniform(word: 0 | 1): number {
    return ((this.bits[word] >>> 0) + 0.5) / WORD;
  }

  exponential(word: 0 | 1): number {
    return -ln(this.uniform(word));
  }

  serial(): SerialRandom {
    const state = new Int32Array(4);
    for (const draw of [0, 1]) {
      this.threefry(draw, this.key[2] | 1536);
      state.set(this.bits, 2 * draw);
    }
    return new SerialRandom(state);
  }

  /** The exponentials of both words of successive draws of the stream. A tight loop lets the draws overlap. */
  fillFromStream(firstDraw: number, exponentials: Float64Array): void {
    for (let i = 0; i < exponentials.length; i += 2) {
      this.threefry((firstDraw + (i >> 1)) | 0, this.key[2] | 1024);
      exponentials[i] = this.bits[0];
      exponentials[i + 1] = this.bits[1];
    }
    toExponentials(exponentials);
  }

  /** `exponential(0)` after `drawForFiber(fiber, 0)`, for every fiber. */
  fillForFibers(exponentials: Float64Array): void {
    for (let fiber = 0; fiber < exponentials.length; fiber++) {
      this.threefry(fiber, this.key[2]);
      exponentials[fiber] = this.bits[0];
    }
    toExponentials(exponentials);
  }

  threefry(x: number, y: number): void {
    let first = this.key[0];
    let second = this.key[1];
    let third = first ^ second ^ 0x1bd11bda;
    x = (x + first) | 0;
    y = (y + second) | 0;
    for (let group = 1; ; group += 2) {
      y = ((y << 13) | (y >>> 19)) ^ (x = (x + y) | 0);
      y = ((y << 15) | (y >>> 17)) ^ (x = (x + y) | 0);
      y = ((y << 26) | (y >>> 6)) ^ (x = (x + y) | 0);
      y = ((y << 6) | (y >>> 26)) ^ (x = (x + y) | 0);
      x = (x + second) | 0;
      y = (y + third + group) | 0;
      if (group === 5) break;
      y = ((y << 17) | (y >>> 15)) ^ (x = (x + y) | 0);
      y = ((y << 29) | (y >>> 3)) ^ (x = (x + y) | 0);
      y = ((y << 16) | (y >>> 16)) ^ (x = (x + y) | 0);
      y = ((y << 24) | (y >>> 8)) ^ (x = (x + y) | 0);
      x = (x + third) | 0;
      y = (y + first + group + 1) | 0;
      const last = third;
      third = second;
      second = first;
      first = last;
    }
    this.bits[0] = x;
    this.bits[1] = y;
  }
}
