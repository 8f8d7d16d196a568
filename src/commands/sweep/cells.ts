// The grid of a sweep.
import { type Model, modelPhrases, normalized } from '../../model/model.js';

export const MAIN_AXES = ['a', 'kmax', 'fibers'] as const;
export type MainAxis = (typeof MAIN_AXES)[number];
/** A number that --vary gives values to, by its path in the model, such as dist.shape. */
export type VariedAxis = `${'dist' | 'sharing'}.${string}`;
export type AxisName = MainAxis | VariedAxis;

export type Axes = Record<MainAxis, number[]> & Record<VariedAxis, number[]>;
export type GridPoint = Record<MainAxis, number> & Record<VariedAxis, number>;

export function variedAxes(axes: Partial<Axes> | Partial<GridPoint>): VariedAxis[] {
  return Object.keys(axes).filter((name): name is VariedAxis => name.includes('.'));
}

/** As --vary calls it. */
export function shortName(axis: AxisName): string {
  return axis.slice(axis.indexOf('.') + 1);
}

/** In the order of the cells: kmax changes fastest, then a, then N, and the varied numbers slowest. */
export function pointsOf(axes: Axes): GridPoint[] {
  let points = axes.fibers.flatMap((fibers) =>
    axes.a.flatMap((a) => axes.kmax.map((kmax): GridPoint => ({ a, kmax, fibers }))),
  );
  for (const name of variedAxes(axes)) {
    points = axes[name].flatMap((value) => points.map((point) => ({ ...point, [name]: value })));
  }
  return points;
}

export function countCells(axes: Axes): number {
  return Object.values(axes).reduce((product, values) => product * values.length, 1);
}

/** Not yet normalized. */
export function modelAt(model: Model, point: GridPoint): Model {
  const { a, kmax, fibers } = point;
  const varied = <Part extends object>(name: string, part: Part): Part => {
    const axes = variedAxes(point).filter((axis) => axis.startsWith(`${name}.`));
    return { ...part, ...Object.fromEntries(axes.map((axis) => [shortName(axis), point[axis]])) };
  };
  const sharing = model.sharing && { sharing: varied('sharing', model.sharing) };
  return { ...model, a, kmax, fibers, dist: varied('dist', model.dist), ...sharing };
}

export function modelsOf(model: Model, axes: Axes): Model[] {
  return pointsOf(axes).map((point) => normalized(modelAt(model, point)));
}

/** The names of the axes that have more than one value. */
export function sweptAxes(axes: Axes): AxisName[] {
  return [...MAIN_AXES, ...variedAxes(axes)].filter((name) => axes[name].length > 1);
}

/** The cells of one plane of a and kmax come together. The phase diagram shows the last plane. */
export function firstOfLastPlane(axes: Axes): number {
  return countCells(axes) - axes.a.length * axes.kmax.length;
}

/** Such as "N = 1600" or "shape = 5". */
export function axisPhrase(model: Model, axis: AxisName, value: number): string {
  const main = MAIN_AXES.find((name) => name === axis);
  return main ? modelPhrases({ ...model, [main]: value })[main] : `${shortName(axis)} = ${value}`;
}

/** Such as "shape = 5", for each number that is varied. */
export function lastPlanePhrases(model: Model, axes: Axes): string[] {
  return variedAxes(axes).map((name) => axisPhrase(model, name, Number(axes[name].at(-1))));
}

/** What all cells share, in words. */
export function sharedPhrases(model: Model, axes: Axes): string[] {
  const swept = sweptAxes(axes);
  const fixed = <Part extends object>(name: 'dist' | 'sharing', part: Part): Part =>
    Object.fromEntries(Object.entries(part).filter(([key]) => !swept.includes(`${name}.${key}`))) as Part;
  const sharing = model.sharing && fixed('sharing', model.sharing);
  const phrases = modelPhrases({ ...model, dist: fixed('dist', model.dist), sharing });
  return Object.entries(phrases).flatMap(([name, phrase]) => (swept.includes(name as AxisName) ? [] : [phrase]));
}
