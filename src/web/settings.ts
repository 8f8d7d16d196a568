// What the user has chosen, as the address and the command line spell it.
import { RUN_OPTIONS } from '../engine/run-options.js';
import { type Distribution, FAMILIES, parseDistribution } from '../model/distributions.js';
import { formatNamed } from '../input/named.js';
import { InputError, messageOf, parseNumber, quoted } from '../input/errors.js';
import { type Model, MODEL_OPTIONS, normalized } from '../model/model.js';
import { choice, flagOf, readOptions, type Values, withDefault } from '../input/options.js';

const { strengths, ...model } = MODEL_OPTIONS;
const { samples, seed, method, backend } = RUN_OPTIONS;
export const VIEWS = ['bursts', 'bundle', 'phases', 'files'] as const;

export const SETTINGS = {
  view: withDefault('bursts', choice('the view of the page', VIEWS)),
  ...{ ...model, samples, seed, method, backend },
};

export type Settings = Values<typeof SETTINGS>;

/** Measured strengths, and the flags that read them again. */
export interface Measured {
  fits: { weibull?: Distribution; empirical: Distribution };
  flags: string[];
}

const MEASURED_LISTS = Object.keys(FAMILIES.empirical.parameters);

export const DEFAULTS: Settings = readOptions(SETTINGS, {});

export function modelOf({ fibers, a, kmax, disorder, residual, dist }: Settings): Model {
  return normalized({ fibers, a, kmax, disorder, residual, dist });
}

export function toAddress(settings: Settings): string {
  const { dist } = settings;
  const pairs = Object.entries(settings).map(
    ([name, value]) => `${name}=${name === 'dist' ? formatNamed(dist) : value}`,
  );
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
  const words = Object.entries(options).flatMap(([name, value]) => {
    if (typeof value === 'boolean') return [value ? flagOf(name) : `--no-${name}`];
    if (name !== 'dist') return [flagOf(name), String(value)];
    const dist = value as Distribution;
    const source = dist === measured?.fits.empirical ? measured.flags : ['--strengths', 'YOUR-FILE'];
    return ['--dist', formatNamed(dist), ...(dist.name === 'empirical' ? source : [])];
  });
  return ['fiberburst', command, ...words].map(shellWord);
}
