// What the user has chosen, as the address and the command line spell it.
import { MEASURE_OPTIONS, type Measures, type Observable } from '../commands/bursts/setup.js';
import type { AnyResult } from '../commands/common/result.js';
import { RUN_OPTIONS } from '../engine/run-options.js';
import { type Distribution, FAMILIES, parseDistribution } from '../model/distributions.js';
import { formatNamed } from '../input/named.js';
import { InputError, messageOf, parseNumber, quoted } from '../input/errors.js';
import { type Model, MODEL_OPTIONS, normalized } from '../model/model.js';
import { SHARING_OPTIONS } from '../model/sharing.js';
import { choice, defined, flagOf, readOptions, type Values, withDefault } from '../input/options.js';

const { strengths, ...model } = MODEL_OPTIONS;
const { samples, seed, method, backend } = RUN_OPTIONS;
export const VIEWS = ['bundle', 'bursts', 'phases', 'files'] as const;

export const SETTINGS = {
  view: withDefault('bursts', choice('the view of the page', VIEWS)),
  ...{ ...model, samples, seed, method, backend },
  sharing: withDefault({ name: 'global' }, SHARING_OPTIONS.sharing),
  lattice: withDefault('square', SHARING_OPTIONS.lattice),
  ...MEASURE_OPTIONS,
};

export type Settings = Values<typeof SETTINGS>;

/** Measured strengths, and the flags that read them again. */
export interface Measured {
  fits: { weibull?: Distribution; empirical?: Distribution };
  flags: string[];
}

const MEASURED_LISTS = Object.keys(FAMILIES.empirical.parameters);

export const DEFAULTS: Settings = readOptions(SETTINGS, {});

export function modelOf({ fibers, a, kmax, disorder, residual, dist, sharing, lattice }: Settings): Model {
  return normalized({
    fibers,
    a,
    kmax,
    disorder,
    residual,
    dist,
    ...(sharing.name !== 'global' && { sharing, lattice }),
  });
}

export function canMeasure(settings: Settings, observable: Observable): boolean {
  const { residual, sharing } = modelOf(settings);
  const meaningful = {
    duration: sharing?.name !== 'perimeter',
    energy: true,
    strength: !residual,
    clusters: !residual && Boolean(sharing),
  };
  return meaningful[observable];
}

/** Without what has no meaning for the model, which the form shows as switched off. */
export function measuresOf(settings: Settings): Measures {
  const { sharing, fromStrain, toStrain } = settings;
  const measure = settings.measure?.filter((observable) => canMeasure(settings, observable));
  return defined({
    measure: measure?.length ? measure : undefined,
    ...(sharing.name === 'global' && { fromStrain, toStrain }),
  });
}

export function burstsOptionsOf(
  settings: Settings,
): Model & Measures & Partial<Pick<Settings, 'samples' | 'seed' | 'method' | 'backend'>> {
  const { samples, seed, method, backend } = settings;
  const model = modelOf(settings);
  return { ...model, ...measuresOf(settings), samples, seed, ...(!model.sharing && { method }), backend };
}

/** Those that a result was made with. What it does not say takes its default. */
export function settingsOf(result: AnyResult): Settings {
  const { run, parts, ...rest } = result as AnyResult &
    Measures & { run?: Record<string, unknown>; parts?: { planned: number }[] };
  const { measure, fromStrain, toStrain, samples } = rest;
  const ofRun = {
    seed: run?.seed ?? undefined,
    method: run?.method ?? undefined,
    samples: parts?.at(-1)?.planned ?? samples,
  };
  return readOptions(SETTINGS, { ...result.model, ...ofRun, measure, fromStrain, toStrain });
}

export function toAddress(settings: Settings): string {
  const { dist, sharing, measure } = settings;
  const texts = {
    ...settings,
    dist: formatNamed(dist),
    sharing: formatNamed(sharing),
    measure: measure?.join() || undefined,
  };
  const pairs = Object.entries(defined(texts)).map(([name, value]) => `${name}=${value}`);
  for (const [name, list] of Object.entries(dist)) if (Array.isArray(list)) pairs.push(`${name}=${list.join(',')}`);
  return `#${pairs.join('&').replaceAll('+', '%2B')}`;
}

/** A parameter that is wrong keeps its default, and the others still hold. */
export function fromAddress(address: string): { settings: Settings; problems: string[] } {
  const given = new URLSearchParams(address.replace(/^[#?]/, ''));
  const settings: Record<string, unknown> = { ...DEFAULTS };
  const problems: string[] = [];
  for (const [name, value] of given) {
    try {
      if (name === 'dist' && value === 'empirical') {
        const lists = MEASURED_LISTS.map((list) => [list, given.get(list)?.split(',').map(parseNumber)]);
        settings.dist = parseDistribution({ name: value, ...Object.fromEntries(lists) });
      } else if (Object.hasOwn(SETTINGS, name)) {
        settings[name] = SETTINGS[name as keyof Settings].parse(value, name);
      } else if (!MEASURED_LISTS.includes(name)) throw new InputError(`${quoted(name)} is no parameter of this page.`);
    } catch (error) {
      problems.push(`In the address, ${messageOf(error)}`);
    }
  }
  return { settings: settings as Settings, problems: problems.slice(0, 5) };
}

function shellWord(word: string): string {
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function commandWords(
  command: string,
  options: Partial<Record<keyof Settings, unknown>>,
  measured?: Measured,
): string[] {
  const words = Object.entries(defined(options)).flatMap(([name, value]) => {
    if (typeof value === 'boolean') return [value ? flagOf(name) : `--no-${name}`];
    if (name === 'sharing') return ['--sharing', formatNamed(value as Settings['sharing'])];
    if (name !== 'dist') return [flagOf(name), String(value)];
    const dist = value as Distribution;
    const source = dist === measured?.fits.empirical ? measured.flags : ['--strengths', 'YOUR-FILE'];
    return ['--dist', formatNamed(dist), ...(dist.name === 'empirical' ? source : [])];
  });
  return ['fiberburst', command, ...words].map(shellWord);
}
