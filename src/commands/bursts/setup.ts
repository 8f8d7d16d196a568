// What a stress-controlled ensemble measures besides the sizes of its bursts, and over which strains.
import type { Setup, Task } from '../../engine/experiment.js';
import type { Hooks } from '../../engine/hooks.js';
import { InputError } from '../../input/errors.js';
import { defined, option, readOptions } from '../../input/options.js';
import type { Model } from '../../model/model.js';
import { refuseSharing } from '../../model/sharing.js';
import { hasRange, type StrainRange } from '../../theory/strain-range.js';
import { RANGE_OPTIONS, readStrainRange } from '../common/strain-range.js';

export const OBSERVABLES = ['duration', 'energy', 'strength', 'clusters'] as const;
export type Observable = (typeof OBSERVABLES)[number];

/** A field that says nothing is left out, so that equal jobs have equal fields. */
export interface Measures extends StrainRange {
  measure?: Observable[];
}

export type BurstsSetup = Setup & Measures;
export type BurstsTask = Task<BurstsSetup>;

export interface MeasureOptions extends StrainRange {
  /** What to tally besides the sizes: a list, or text such as 'duration,energy,strength'. By default nothing. */
  measure?: string | (Observable | 'size')[];
}

function readObservables(value: unknown): Observable[] | undefined {
  const names: unknown[] = typeof value === 'string' ? value.split(',').map((name) => name.trim()) : [value].flat();
  const allKnown = names.every((name) => name === 'size' || OBSERVABLES.includes(name as Observable));
  return allKnown ? OBSERVABLES.filter((name) => names.includes(name)) : undefined;
}

export const MEASURE_OPTIONS = {
  measure: option(
    `what to tally besides sizes: any of ${OBSERVABLES.join(',')}`,
    `a list of any of ${OBSERVABLES.join(', ')}`,
    readObservables,
  ),
  ...RANGE_OPTIONS,
};

/** The fields of Measures alone. */
export function measuresOf({ measure, fromStrain, toStrain }: Measures): Measures {
  return defined({ measure: measure?.length ? measure : undefined, fromStrain, toStrain });
}

/** The same with only these of its observables. */
export function keeping<M extends Measures>(whole: M, kept: string[]): M {
  return { ...whole, measure: whole.measure?.filter((name) => kept.includes(name)) };
}

/** These are measured at the collapse, which a bundle with residual stiffness never has. */
const AT_COLLAPSE: Observable[] = ['strength', 'clusters'];

export function setupOf(model: Model, measures: Measures): BurstsSetup {
  const possible = OBSERVABLES.filter((name) => !AT_COLLAPSE.includes(name) || !model.residual);
  return { model, ...measuresOf(keeping(measures, possible)) };
}

function refuseMeaningless(wanted: Measures, model: Model): void {
  if (hasRange(wanted)) refuseSharing(model, 'a range of strain needs one strain for all fibers');
  if (measures(wanted, 'duration') && model.sharing?.name === 'perimeter') {
    refuseSharing(model, '--measure duration counts generations, and this rule has none');
  }
  if (measures(wanted, 'clusters') && !model.sharing) {
    throw new InputError(
      '--measure clusters needs a lattice, and global sharing has none. With --sharing power:gamma=0 it has one.',
    );
  }
}

/** `models` are all those that the job will run. */
export function readMeasures(options: MeasureOptions & Pick<Hooks<never>, 'onNotice'>, models: Model[]): Measures {
  const { measure = [] } = readOptions(MEASURE_OPTIONS, options);
  const wanted = { measure, ...readStrainRange(options) };
  refuseMeaningless(wanted, models[0]);
  const impossible = measure.filter((name) => AT_COLLAPSE.includes(name));
  if (impossible.length === 0 || models.some(({ residual }) => !residual)) return measuresOf(wanted);
  const reason = 'with residual stiffness a bundle never collapses';
  if (measure.length === impossible.length)
    throw new InputError(`--measure ${impossible} needs --no-residual: ${reason}.`);
  options.onNotice?.(
    `No ${impossible.join(' and no ')} ${impossible.includes('clusters') ? 'are' : 'is'} measured: ${reason}.`,
  );
  return measuresOf({ ...wanted, measure: measure.filter((name) => !impossible.includes(name)) });
}

export function measures({ measure = [] }: Measures, name: Observable): boolean {
  return measure.includes(name);
}

/** A duration or an energy depends on the strain of each failure, so none may be leapt over. */
export function needsEveryFailure(setup: Measures): boolean {
  return measures(setup, 'duration') || measures(setup, 'energy');
}

/** Whether more must be known of each burst than its size. */
export function observesBursts(setup: Measures): boolean {
  return needsEveryFailure(setup) || hasRange(setup);
}

/** What two results must share to be merged. */
export function rangeSettings({ fromStrain, toStrain }: StrainRange): Record<string, unknown> {
  return { fromStrain: fromStrain ?? 'not set', toStrain: toStrain ?? 'not set' };
}

/** What a run must share with the result that it resumes. */
export function measureSettings(setup: Measures): Record<string, unknown> {
  return { measure: setup.measure ?? 'not set', ...rangeSettings(setup) };
}
