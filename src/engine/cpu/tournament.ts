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
    const { times, entries } = this;
    for (let node = this.size + entry; node > 0; node >>= 1) {
      times[node] = time;
      entries[node] = entry;
      // The winner's rival is node 0, which stays at Infinity.
      if (times[node ^ 1] < time) {
        time = times[node ^ 1];
        entry = entries[node ^ 1];
      }
    }
  }

  setAll(timeOf: (entry: number) => number): void {
    const { times, entries, size } = this;
    for (let entry = 0; entry < size; entry++) times[size + entry] = timeOf(entry);
    for (let node = size - 1; node > 0; node--) {
      const winner = times[2 * node + 1] < times[2 * node] ? 2 * node + 1 : 2 * node;
      times[node] = times[winner];
      entries[node] = entries[winner];
    }
  }
}
