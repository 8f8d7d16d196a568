// A bundle on a lattice as a picture: its cracks, and the loads round them.
import type { CellMap, Panel } from '../../figures/figure.js';
import { gridOf } from '../../model/lattice.js';
import type { Model } from '../../model/model.js';
import { countBelow, range } from '../../numerics/numerics.js';
import { ClusterFinder } from '../bursts/lattice/clusters.js';

const MOST_SHADES = 4;
/** Of the load over its mean F / N. */
const LOAD_EDGES = [0.5, 0.9, 1.1, 1.5, 2, 3];

/** A ring is cut into rows, which are read like the lines of a page from the bottom up. */
function mapPanel(model: Model, title: string, map: Omit<CellMap, 'columns'>): Panel {
  const isRing = model.lattice === 'ring';
  const columns = isRing ? 10 * Math.ceil(Math.sqrt(model.fibers) / 10) : gridOf(model).columns;
  const [x, y] = isRing ? ['place along the ring', `plus ${columns} times the row`] : ['x', 'y'];
  return { title, x: { label: x }, y: { label: y }, series: [], map: { ...map, columns } };
}

export function crackMap(model: Model, failureIndex: ArrayLike<number>, title: string): Panel {
  const intact = { name: 'intact', colour: 6, strength: 0.08 };
  if (model.kmax > 1) {
    const step = Math.ceil(model.kmax / MOST_SHADES);
    const shades = range(Math.ceil(model.kmax / step)).map((i, _, all) => {
      const [from, to] = [i * step + 1, Math.min(model.kmax, (i + 1) * step)];
      return {
        name: from === to ? `k = ${from}` : `k = ${from} to ${to}`,
        colour: 0,
        strength: (1.3 * (i + 1)) / all.length,
      };
    });
    const cells = Array.from(failureIndex, (k) => Math.ceil(k / step));
    return mapPanel(model, title, { shades: [intact, ...shades], cells });
  }
  let largest = new Int32Array();
  new ClusterFinder(gridOf(model)).forEach(
    (fiber) => failureIndex[fiber] > 0,
    (members) => members.length > largest.length && (largest = members.slice()),
  );
  const cells = Array.from(failureIndex);
  for (const fiber of largest) cells[fiber] = 2;
  const failed = [
    { name: 'failed', colour: 0, strength: 0.55 },
    { name: 'the largest cluster', colour: 1, strength: 1.25 },
  ];
  return mapPanel(model, title, { shades: [intact, ...failed], cells });
}

export function loadMap(model: Model, load: number[], stress: number): Panel {
  const names = [
    `below ${LOAD_EDGES[0]}`,
    ...LOAD_EDGES.slice(1).map((to, i) => `${LOAD_EDGES[i]} to ${to}`),
    `above ${LOAD_EDGES.at(-1)}`,
  ];
  const shades = names.map((name, i) => ({ name, colour: 1, strength: (1.5 * i) / LOAD_EDGES.length }));
  const cells = load.map((own) => countBelow(LOAD_EDGES, own / stress));
  return mapPanel(model, 'Load on each fiber, over the mean', { shades, cells });
}
