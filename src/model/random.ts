// Every random stream. Each is Threefry2x32-20 (Salmon, Moraes, Dror and Shaw, 2011) on a counter, so a sample's
// numbers depend on (seed, sample number) alone. shaders/random.wgsl is the twin.
//
//   key      (low 32 bits of the seed, sample number)
//   counter  (fiber, rest of the seed << 11 | failure index)             thresholds of single fibers
//            (draw mod 2^32, rest of the seed << 11 | 1024 | draw >> 32)  the stream method

const WORD = 2 ** 32;

export function splitSeed(seed: number): [low: number, high: number] {
  return [seed % WORD, Math.floor(seed / WORD)];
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

  drawForStream(draw: number): void {
    this.threefry(draw | 0, this.key[2] | 1024 | (draw / WORD));
  }

  /** A word of the latest draw, in (0, 1). */
  uniform(word: 0 | 1): number {
    return ((this.bits[word] >>> 0) + 0.5) / WORD;
  }

  exponential(word: 0 | 1): number {
    return -Math.log(this.uniform(word));
  }

  threefry(x: number, y: number): void {
    let first = this.key[0];
    let second = this.key[1];
    let third = first ^ second ^ 0x1bd11bda;
    x = (x + first) | 0;
    y = (y + second) | 0;
    for (let group = 1; group <= 5; group++) {
      const odd = (group & 1) === 1;
      y = rotate(y, odd ? 13 : 17) ^ (x = (x + y) | 0);
      y = rotate(y, odd ? 15 : 29) ^ (x = (x + y) | 0);
      y = rotate(y, odd ? 26 : 16) ^ (x = (x + y) | 0);
      y = rotate(y, odd ? 6 : 24) ^ (x = (x + y) | 0);
      x = (x + second) | 0;
      y = (y + third + group) | 0;
      const used = first;
      first = second;
      second = third;
      third = used;
    }
    this.bits[0] = x;
    this.bits[1] = y;
  }
}

function rotate(x: number, turn: number): number {
  return (x << turn) | (x >>> (32 - turn));
}
