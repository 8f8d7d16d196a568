/** Finds the earliest of many times in O(log n). shaders/bursts/tournament.wgsl is the twin. */
export class Tournament {
  /** Entry i is node size + i. Only those have times; `entries` holds the one that wins at each node, node 1 at the top. */
  private readonly times: Float64Array;
  private readonly entries: Int32Array;
  private readonly unopened: number[] = [];

  constructor(
    private readonly size: number,
    timeOf: (entry: number) => number,
  ) {
    this.times = new Float64Array(2 * size);
    this.entries = new Int32Array(2 * size).map((_, node) => node);
    this.setAll(timeOf);
  }

  get winner(): number {
    return this.entries[1] - this.size;
  }

  get earliest(): number {
    return this.times[this.entries[1]];
  }

  set(entry: number, time: number): void {
    const { times, entries } = this;
    let leaf = this.size + entry;
    times[leaf] = time;
    for (let node = leaf; node > 1; node >>= 1) {
      // With no branch: which side wins is a coin toss, and a wrong guess costs more than the whole match.
      const rival = entries[node ^ 1];
      leaf ^= (leaf ^ rival) & -(times[rival] < times[leaf]);
      entries[node >> 1] = leaf;
    }
  }

  /** The same as `set`, and quicker for a time that is no later than before: it climbs only as far as it wins. */
  update(entry: number, time: number): void {
    const { times, entries } = this;
    const leaf = this.size + entry;
    if (time > times[leaf]) return this.set(entry, time);
    times[leaf] = time;
    for (let node = leaf >> 1; node > 0 && time <= times[entries[node]]; node >>= 1) entries[node] = leaf;
  }

  /** The entry with the least `exactTime`, where the times held here are only lower bounds of those. */
  leastOf(exactTime: (entry: number) => number): number {
    const { times, entries, size, unopened } = this;
    let best = this.winner;
    let least = Infinity;
    // A node is opened by trying its winner. All others below it lost to that one, somewhere on its way up.
    for (let top: number | undefined = 1; top !== undefined; top = unopened.pop()) {
      const leaf = entries[top];
      if (times[leaf] >= least) continue;
      const time = exactTime(leaf - size);
      if (time < least) [best, least] = [leaf - size, time];
      for (let node = leaf; node > top; node >>= 1) if (times[entries[node ^ 1]] < least) unopened.push(node ^ 1);
    }
    return best;
  }

  setAll(timeOf: (entry: number) => number): void {
    for (let entry = 0; entry < this.size; entry++) this.times[this.size + entry] = timeOf(entry);
    this.playAll();
  }

  load(times: Float64Array): void {
    this.times.set(times, this.size);
    this.playAll();
  }

  private playAll(): void {
    const { times, entries, size } = this;
    for (let node = size - 1; node > 0; node--) {
      const x = entries[2 * node];
      const y = entries[2 * node + 1];
      entries[node] = x ^ ((x ^ y) & -(times[y] < times[x]));
    }
  }
}
