/** Finds the earliest of many times in O(log n). shaders/tournament.wgsl is the twin. */
export class Tournament {
  /** Node 1 is the winner, and entry i is node size + i. */
  private readonly times: Float64Array;
  private readonly entries: Int32Array;

  constructor(private readonly size: number) {
    this.times = new Float64Array(2 * size).fill(Infinity);
    this.entries = new Int32Array(2 * size).map((_, node) => node - size);
  }

  get winner(): number {
    return this.entries[1];
  }

  get earliest(): number {
    return this.times[1];
  }

  timeOf(entry: number): number {
    return this.times[this.size + entry];
  }

  set(entry: number, time: number): void {
    this.times[this.size + entry] = time;
    for (let node = (this.size + entry) >> 1; node > 0; node >>= 1) this.play(node);
  }

  setAll(timeOf: (entry: number) => number): void {
    for (let entry = 0; entry < this.size; entry++) this.times[this.size + entry] = timeOf(entry);
    for (let node = this.size - 1; node > 0; node--) this.play(node);
  }

  private play(node: number): void {
    const { times, entries } = this;
    // Arithmetic, since a branch here would be mispredicted half the time.
    const winner = 2 * node + +(times[2 * node + 1] < times[2 * node]);
    times[node] = times[winner];
    entries[node] = entries[winner];
  }
}
