// The table of the rules of sharing: for each, its twin, its shader and what it costs.
import { gridOf } from '../../../model/lattice.js';
import type { Model } from '../../../model/model.js';
import type { Sharing } from '../../../model/sharing.js';
import type { LatticeBundle } from './cpu/bundle.js';
import { LocalBundle } from './cpu/local.js';
import { RingPerimeterBundle } from './cpu/perimeter-ring.js';
import { PerimeterBundle } from './cpu/perimeter-square.js';
import { PowerBundle } from './cpu/power.js';

export interface Rule {
  newBundle(): LatticeBundle;
  /** The most fibers that take a share of one fiber's load. */
  sharers: number;
  /** Its file in shaders/lattice/, or why it has none. */
  shader: { file: 'local' | 'power' | 'perimeter' } | { lacking: string };
  /** Measured, for one failure: on a thread, and on one core of llvmpipe. */
  threadNanoseconds: number;
  llvmpipeNanoseconds: number;
  /** What a thread holds for each fiber, at most. */
  bytesPerFiber: number;
}

/** One failure must fit into llvmpipe's limit on loops. */
const MOST_SHADER_RANGE = 400;

function localRule(model: Model, range: number): Rule {
  const { columns, directions } = gridOf(model);
  const sharers = 1 + (directions / 2) * Math.min(2 * range, columns - 1);
  const fits = Math.min(range, columns / 2) <= MOST_SHADER_RANGE;
  return {
    newBundle: () => new LocalBundle(model, range),
    sharers,
    shader: fits ? { file: 'local' } : { lacking: `The shader takes a range of at most ${MOST_SHADER_RANGE}.` },
    threadNanoseconds: 100 + 15 * sharers,
    llvmpipeNanoseconds: 200 * sharers,
    bytesPerFiber: 120,
  };
}

function powerRule(model: Model, gamma: number): Rule {
  return {
    newBundle: () => new PowerBundle(model, gamma),
    sharers: model.fibers,
    shader: { file: 'power' },
    threadNanoseconds: 100 + 3 * model.fibers,
    llvmpipeNanoseconds: 3000 + 10 * model.fibers,
    bytesPerFiber: 80,
  };
}

function perimeterRule(model: Model): Rule {
  const shared = { sharers: 2, llvmpipeNanoseconds: 600 };
  if (model.lattice === 'ring') {
    const newBundle = (): LatticeBundle => new RingPerimeterBundle(model);
    return { ...shared, newBundle, shader: { file: 'perimeter' }, threadNanoseconds: 120, bytesPerFiber: 90 };
  }
  return {
    ...shared,
    newBundle: () => new PerimeterBundle(model),
    shader: { lacking: '--sharing perimeter has no shader for the square lattice.' },
    threadNanoseconds: 500 + 10 * Math.sqrt(model.fibers),
    bytesPerFiber: 200,
  };
}

/** Of a model that has a rule of sharing. */
export function ruleOf(model: Model): Rule {
  const sharing = model.sharing as Sharing;
  if (sharing.name === 'local') return localRule(model, sharing.range);
  return sharing.name === 'power' ? powerRule(model, sharing.gamma) : perimeterRule(model);
}
