// The lists and ranges of a sweep.
import { InputError, parseNumber, quoted } from '../../input/errors.js';
import { FAMILIES } from '../../model/distributions.js';
import { type Model, MODEL_OPTIONS } from '../../model/model.js';
import { RULES } from '../../model/sharing.js';
import { range } from '../../numerics/numerics.js';
import { formatCount, type Option, readOptions } from '../../input/options.js';
import { type Axes, countCells, MAIN_AXES, type MainAxis } from './cells.js';

/** A number, a list, or text such as '1,2,4', '0.1:0.9:0.1' or '100:1e5:x10'. */
type AxisValues = number | number[] | string;

/** The values that a sweep combines. */
export interface AxisOptions {
  /**
   * The shares of its stiffness that a fiber keeps when it fails: a number, a list, or a range FROM:TO:STEP.
   * By default '0.1:0.9:0.1', or 0.8 if `kmax` or `fibers` has several values.
   */
  a?: AxisValues;
  /**
   * The numbers of times that a fiber can fail: a number, a list, or a range FROM:TO:STEP.
   * By default '1,2,4,8,16', or 10 if `a` or `fibers` has several values.
   */
  kmax?: AxisValues;
  /** The numbers of fibers in a bundle: a number, a list, or a range such as '100:1e5:x10'. Default: 1600. */
  fibers?: AxisValues;
  /**
   * Values for other numbers of the model, such as the parameters of `dist` or `sharing`: 'shape=2,5,10', a list of such texts, or an
   * object such as { shape: [2, 5, 10] }. By default none.
   */
  vary?: string | string[] | Record<string, AxisValues>;
}

/** Every cell keeps its histogram, and the result has to fit into one JSON text. */
const MAX_CELLS = 5000;

export const PHASE_GRID = { a: '0.1:0.9:0.1', kmax: '1,2,4,8,16' };

/** A geometric range of `whole` numbers is rounded. */
function expand(item: unknown, flag: string, whole: boolean): unknown[] {
  if (typeof item !== 'string' || !item.includes(':')) return [item];
  const [first, last, stride = '1', ...rest] = item.split(':');
  const geometric = /^[x*]/.test(stride);
  const [from, to, step] = [first, last, geometric ? stride.slice(1) : stride].map(parseNumber);
  const steps = geometric ? Math.log(to / from) / Math.log(step) : (to - from) / step;
  const stunted = steps > 0 && steps < 1 && !item.endsWith(`:${stride}`);
  if (rest.length > 0 || stunted || !(to >= from && steps >= 0 && steps < MAX_CELLS)) {
    const forms = `FROM:TO:STEP or FROM:TO:xFACTOR, rising, with at most ${formatCount(MAX_CELLS)} values`;
    throw new InputError(`A range of ${flag} must be ${forms}, but is ${quoted(item)}.`);
  }
  return range(Math.floor(steps + 1e-9) + 1).map((i) => {
    const value = geometric ? from * step ** i : from + i * step;
    return geometric && whole ? Math.round(value) : Number(value.toPrecision(12));
  });
}

function axis({ meaning, parse }: Option<number>, whole = false): Option<number[]> {
  return {
    meaning: `${meaning}: a value, a list 1,2,4, or a range FROM:TO:STEP or FROM:TO:xFACTOR`,
    parse(value, flag) {
      const items: unknown[] = typeof value === 'string' ? value.split(',') : [value].flat();
      if (items.length === 0) throw new InputError(`${flag} must have a value, but is an empty list.`);
      const values = items.flatMap((item) => expand(item, flag, whole)).map((item) => parse(item, flag));
      return [...new Set(values)].sort((x, y) => x - y);
    },
  };
}

export const AXIS_OPTIONS = {
  fibers: axis(MODEL_OPTIONS.fibers, true),
  a: axis(MODEL_OPTIONS.a),
  kmax: axis(MODEL_OPTIONS.kmax, true),
};

function readAssignment(item: unknown, flag: string): [string, unknown] {
  const [, name, list] = (typeof item === 'string' && /^\s*([^=\s]+)\s*=(.+)$/s.exec(item)) || [];
  if (name) return [name, list];
  throw new InputError(`${flag} must be NAME=LIST, such as shape=2,5,10, but is ${quoted(item)}.`);
}

/** Gives each name with its values, which are still to be checked. */
const vary: Option<[string, unknown][]> = {
  meaning: 'values for another number of the model, such as shape=2,5,10 or gamma=1:4:0.5',
  repeats: true,
  parse(value, flag) {
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isObject ? Object.entries(value) : [value].flat().map((item) => readAssignment(item, flag));
  },
};

export const VARY_OPTIONS = { vary };

/** The parts of a model that have numbers of their own. */
type Varied = Pick<Model, 'dist' | 'sharing'>;

/** The axes that --vary gives. */
function readVaried(options: AxisOptions, { dist, sharing }: Varied): Partial<Axes> {
  const parameters = Object.entries<Option<unknown>>(FAMILIES[dist.name].parameters).filter(
    ([, { fallback }]) => fallback !== undefined,
  );
  const known = [
    ...parameters.map(([name, option]) => ({ name, path: `dist.${name}`, option: axis(option as Option<number>) })),
    ...Object.entries<Option<number>>(sharing ? RULES[sharing.name].parameters : {}).map(([name, option]) => {
      return { name, path: `sharing.${name}`, option: axis(option, name === 'range') };
    }),
    ...MAIN_AXES.map((name) => ({ name, path: name, option: AXIS_OPTIONS[name] })),
  ];
  const varied: Record<string, number[]> = {};
  for (const [name, values] of readOptions(VARY_OPTIONS, options).vary ?? []) {
    const found = known.find((each) => each.name === name || each.path === name);
    if (!found) {
      const names = known.map((each) => each.name).join(', ');
      const rule = Object.entries(RULES).find(([, { parameters }]) => Object.hasOwn(parameters, name))?.[0];
      if (rule) throw new InputError(`--vary ${name} needs --sharing ${rule}.`);
      throw new InputError(`--vary: a model with --dist ${dist.name} has no number ${quoted(name)}. It has ${names}.`);
    }
    if (found.path in varied) throw new InputError(`--vary gives ${name} its values twice.`);
    varied[found.path] = found.option.parse(values, `--vary ${name}`);
  }
  // In one order, however the flags came.
  return Object.fromEntries(known.flatMap(({ path }) => (path in varied ? [[path, varied[path]]] : [])));
}

/** With no list at all, a and kmax span the phase diagram unless they are given. */
export function resolveAxes(options: AxisOptions, model: Varied = { dist: MODEL_OPTIONS.dist.fallback }): Axes {
  const [plain, varied] = [readOptions(AXIS_OPTIONS, options), readVaried(options, model)];
  const twice = MAIN_AXES.find((name) => plain[name] && varied[name] && `${plain[name]}` !== `${varied[name]}`);
  if (twice) throw new InputError(`--${twice} and --vary both give ${twice} its values. Keep one of them.`);
  const given = { ...plain, ...varied };
  const listed = Object.keys(varied).length > 0 || Object.values(plain).some((values) => values && values.length > 1);
  const grid = readOptions(AXIS_OPTIONS, listed ? {} : PHASE_GRID);
  const valuesOf = (name: MainAxis): number[] => given[name] ?? grid[name] ?? [MODEL_OPTIONS[name].fallback];
  const axes = { a: valuesOf('a'), kmax: valuesOf('kmax'), fibers: valuesOf('fibers'), ...varied } as Axes;
  // The dry bundle has no other.
  if (axes.a.at(-1) === 0) axes.kmax = [1];
  const cells = countCells(axes);
  if (cells > MAX_CELLS) {
    const flags = Object.keys(varied).length > 0 ? '--a, --kmax, --fibers and --vary' : '--a, --kmax and --fibers';
    throw new InputError(`${flags} make ${formatCount(cells)} cells. A sweep takes ${formatCount(MAX_CELLS)}.`);
  }
  return axes;
}
