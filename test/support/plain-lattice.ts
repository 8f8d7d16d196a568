// The rules of sharing just as docs/sharing.md words them: no tree, no links, and every sum worked out anew.
import { range, sum } from '../../src/numerics/numerics.js';

const TIE = 1e-11;

function geometry(n, lattice) {
  const [columns, rows] = lattice === 'ring' ? [n, 1] : [Math.sqrt(n), Math.sqrt(n)];
  const steps = [[1, 0], [-1, 0], [0, 1], [0, -1]].slice(0, lattice === 'ring' ? 2 : 4); // prettier-ignore
  const place = (i) => [i % columns, Math.floor(i / columns)];
  const moved = (i, [x, y], times = 1) =>
    ((place(i)[0] + times * (x + columns)) % columns) + columns * ((place(i)[1] + times * (y + rows)) % rows);
  const apart = (i, j, axis) => {
    const gap = Math.abs(place(i)[axis] - place(j)[axis]);
    return Math.min(gap, [columns, rows][axis] - gap);
  };
  return { columns, steps, moved, distance: (i, j) => Math.hypot(apart(i, j, 0), apart(i, j, 1)) };
}

/** The same values, moved x columns and y rows round the lattice. */
export function shifted(values, lattice, x, y) {
  const { moved } = geometry(values.length, lattice);
  return values.map((_, i) => values[moved(i, [x, y])]);
}

function weightsFrom(j, w, { sharing, lattice }) {
  const { columns, steps, moved, distance } = geometry(w.length, lattice);
  if (sharing.name === 'power') return w.map((_, i) => (i === j ? 1 : distance(i, j) ** -sharing.gamma));
  const line = (step) => range(columns - 1).map((i) => moved(j, step, i + 1));
  const sharers = [j, ...steps.flatMap((step) => line(step).filter((i) => w[i] > 0).slice(0, sharing.range))]; // prettier-ignore
  return w.map((_, i) => Number(sharers.includes(i) || sharers.every((k) => w[k] === 0)));
}

/** Every burst, the collapse too. `threshold(i, k)` is that of fiber i after k failures. */
export function plainBursts(model, threshold) {
  if (model.sharing.name === 'perimeter') return plainPerimeter(model, threshold);
  const { fibers, a, kmax, residual } = model;
  const stiffness = (k) => (residual || k < kmax ? a ** k : 0);
  const all = range(fibers);
  const [k, strain] = [all.map(() => 0), all.map(() => 0)];
  const limit = (i) => (k[i] < kmax ? threshold(i, k[i]) / stiffness(k[i]) : Infinity);
  const overloaded = (i) => strain[i] >= limit(i) * (1 - TIE);
  const bursts = [];
  while (k.some((index) => index < kmax)) {
    const rise = Math.min(...all.map((i) => limit(i) - strain[i]));
    for (const i of all) strain[i] += rise;
    const burst = { size: 0, duration: 0, stress: sum(all.map((i) => stiffness(k[i]) * strain[i])) / fibers };
    for (; all.some(overloaded); burst.duration++) {
      const sheds = all.map((i) => {
        const before = k[i];
        while (overloaded(i)) k[i]++;
        burst.size += k[i] - before;
        return (stiffness(before) - stiffness(k[i])) * strain[i];
      });
      const w = k.map(stiffness);
      for (const j of all.filter((i) => sheds[i] > 0 && sum(w) > 0)) {
        const G = weightsFrom(j, w, model);
        const total = sum(all.map((i) => G[i] * w[i]));
        for (const i of all) strain[i] += (sheds[j] * G[i]) / total;
      }
    }
    bursts.push(burst);
  }
  return bursts;
}

function plainPerimeter({ fibers, lattice }, threshold) {
  const { steps, moved } = geometry(fibers, lattice);
  const around = range(fibers).map((i) => steps.map((step) => moved(i, step)));
  const intact = new Set(range(fibers));
  const bursts = [];
  while (intact.size > 0) {
    const load = range(fibers).map(() => 1);
    const seen = new Set(intact);
    for (const first of range(fibers)) {
      if (seen.has(first)) continue;
      const [cluster, rim] = [new Set([first]), new Set()];
      for (const i of cluster) for (const j of around[i]) (intact.has(j) ? rim : cluster).add(j);
      for (const i of cluster) seen.add(i);
      for (const i of rim) load[i] += cluster.size / rim.size;
    }
    const needed = (i) => threshold(i, 0) / load[i];
    const weakest = [...intact].reduce((i, j) => (needed(j) < needed(i) ? j : i));
    if (bursts.length === 0 || needed(weakest) > bursts.at(-1).stress * (1 + TIE))
      bursts.push({ size: 0, stress: needed(weakest) });
    bursts.at(-1).size++;
    intact.delete(weakest);
  }
  return bursts;
}
