// Who takes over the load that a failing fiber sheds. docs/sharing.md defines the rules.
// To add one, add its type and its entry here, and its twin and kernel to the table in commands/bursts/lattice/rules.ts.
import { InputError } from '../input/errors.js';
import { formatNamed, type NamedKinds, parseNamed } from '../input/named.js';
import { between, choice, count, formatCount, type Option, readOptions, withDefault } from '../input/options.js';
import { type Lattice, LATTICES } from './lattice.js';

/** A rule of load sharing with a range. */
export type Sharing =
  | {
      /** The nearest fibers that still bear load share it, and the failing fiber itself. */
      name: 'local';
      /** How many of them in each lattice direction. Default: 1. */
      range: number;
    }
  | {
      /** A fiber at the distance r takes a share in proportion to r^-gamma. */
      name: 'power';
      /** With 0 the sharing is global. Default: 2. */
      gamma: number;
    }
  | {
      /** The intact fibers round a cluster of broken ones share its load equally. Only for dry bundles. */
      name: 'perimeter';
    };

/** The part of a model that says where its fibers sit. Under global sharing both fields are absent. */
export interface Placement {
  /** The rule of load sharing, unless it is global. */
  sharing?: Sharing;
  /** The periodic lattice on which the fibers then sit. */
  lattice?: Lattice;
}

/** The load sharing as a user gives it. */
export interface SharingOptions {
  /**
   * Who takes over the load of a failing fiber: 'global', 'local:range=1', 'power:gamma=2' or 'perimeter', or an object
   * as a result holds it. Each parameter is optional. Default: 'global'.
   */
  sharing?: string | { name: 'global' } | (Partial<Sharing> & Pick<Sharing, 'name'>);
  /** Where the fibers sit, unless the sharing is global. A square needs a square number of fibers. Default: 'square'. */
  lattice?: Lattice;
}

export const RULES = {
  local: {
    parameters: { range: withDefault(1, count('the neighbours that share the load in each direction', 1, 1e6)) },
    mostFibers: 2048 ** 2,
  },
  power: {
    parameters: { gamma: withDefault(2, between('the exponent with which a share falls with distance', 0, 1000)) },
    // The time for a bundle grows as N².
    mostFibers: 512 ** 2,
  },
  perimeter: { parameters: {}, mostFibers: 2048 ** 2 },
};

const NAMED: NamedKinds = {
  flag: '--sharing',
  example: 'local:range=1',
  kinds: { global: { parameters: {} }, ...RULES },
};

const sharing: Option<Sharing | { name: 'global' }> = {
  meaning: 'who takes over the load of a failing fiber: global (default), local:range=1, power:gamma=2 or perimeter',
  parse: (value) => parseNamed(NAMED, value) as Sharing,
};

export const SHARING_OPTIONS = {
  sharing,
  lattice: choice('where the fibers sit unless the sharing is global (default: square)', LATTICES),
};

export function readPlacement(options: SharingOptions): Placement {
  const { sharing, lattice } = readOptions(SHARING_OPTIONS, options);
  if (lattice && !sharing) {
    throw new InputError('--lattice needs --sharing local, power or perimeter: global sharing has no lattice.');
  }
  return !sharing || sharing.name === 'global' ? {} : { sharing, lattice: lattice ?? 'square' };
}

/** Refuses a rule that does not fit the rest of the model. */
export function refuseMisplaced({ sharing, lattice, fibers, a }: Placement & { fibers: number; a: number }): void {
  if (!sharing) return;
  if (sharing.name === 'perimeter' && a > 0) {
    throw new InputError(`--sharing perimeter is defined only for dry bundles, but --a is ${a}. Give --a 0.`);
  }
  const { mostFibers } = RULES[sharing.name];
  if (fibers > mostFibers) {
    const limit = `--sharing ${sharing.name} takes at most ${formatCount(mostFibers)}`;
    throw new InputError(`--fibers is ${formatCount(fibers)}, but ${limit}.`);
  }
  const side = Math.floor(Math.sqrt(fibers));
  if (lattice === 'square' && side ** 2 !== fibers) {
    const remedy = `Take ${side ** 2} or ${(side + 1) ** 2}, or --lattice ring.`;
    throw new InputError(`--fibers is ${fibers}, but a square lattice needs a square number. ${remedy}`);
  }
}

/** For the commands and flags that have a meaning under global sharing only. */
export function refuseSharing({ sharing }: Placement, reason: string): void {
  if (sharing) throw new InputError(`--sharing is ${formatNamed(sharing)}, but ${reason}.`);
}

/** Such as "local sharing with range 1". A sweep leaves out the parameter that it varies. */
export function sharingPhrase({ name, range, gamma }: { name: string; range?: number; gamma?: number }): string {
  const parameter = range !== undefined ? ` with range ${range}` : gamma !== undefined ? ` with γ = ${gamma}` : '';
  return `${name} sharing${parameter}`;
}
