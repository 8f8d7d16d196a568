// The form of parameters, and the presets.
import { type Distribution, FAMILIES, parseDistribution } from '../model/distributions.js';
import { byId, element, showMessage } from './dom.js';
import { DEFAULTS, SETTINGS, type Settings } from './settings.js';
import { state } from './state.js';

type Preset = Pick<Settings, 'a' | 'kmax' | 'disorder' | 'residual'>;

const PRESETS: Record<string, Preset> = {
  'Dry bundle': { a: 0, kmax: 1, disorder: 'annealed', residual: false },
  'Mean-field': { a: 0.1, kmax: 1, disorder: 'annealed', residual: true },
  Exponential: { a: 0.8, kmax: 2, disorder: 'annealed', residual: true },
  'β regime': { a: 0.8, kmax: 10, disorder: 'annealed', residual: true },
  Softening: { a: 0.8, kmax: 8, disorder: 'annealed', residual: false },
  Ripples: { a: 0.3, kmax: 4, disorder: 'annealed', residual: false },
  Localization: { a: 0.8, kmax: 12, disorder: 'quenched', residual: true },
};

const form = byId<HTMLFormElement>('controls');
const family = byId<HTMLSelectElement>('family');
const inputs = [...form.querySelectorAll<HTMLInputElement>('[name], [data-slides]')];
const nameOf = (input: HTMLInputElement): keyof Settings => (input.dataset.slides ?? input.name) as keyof Settings;

/** A value that is refused stays in its field, marked, and changes nothing. */
function attempt(input: HTMLElement, read: () => Partial<Settings>): void {
  try {
    const changes = read();
    showMessage();
    state.change(changes);
  } catch (error) {
    input.ariaInvalid = 'true';
    showMessage(error);
  }
}

function showDistribution(dist: Distribution): void {
  const box = byId('parameters');
  const numbers = Object.entries(dist).filter(([, value]) => typeof value === 'number');
  if (box.dataset.family !== dist.name) {
    box.dataset.family = dist.name;
    const rows = numbers.map(([key]) => {
      const input = element('input', { type: 'number', step: 'any' });
      input.onchange = () =>
        attempt(input, () => ({ dist: parseDistribution({ ...state.settings.dist, [key]: input.value }) }));
      return element('label', { className: 'row' }, key, input);
    });
    box.replaceChildren(...rows);
  }
  box.querySelectorAll('input').forEach((input, i) => {
    [input.value, input.ariaInvalid] = [String(Number((numbers[i][1] as number).toPrecision(6))), null];
  });
  family.value = dist.name;
  for (const option of family.options) option.disabled = option.value === 'empirical' && !state.measured;
}

export function showSettings(settings: Settings): void {
  for (const input of inputs) {
    const value = settings[nameOf(input)];
    if (input.type === 'checkbox') input.checked = value === true;
    else input.value = String(value);
    input.ariaInvalid = null;
  }
  showDistribution(settings.dist);
  Object.values(PRESETS).forEach((preset, i) => {
    const matches = Object.entries(preset).every(([name, value]) => settings[name as keyof Preset] === value);
    byId('presets').children[i].ariaPressed = String(matches);
  });
}

export function setUpControls(): void {
  form.onsubmit = (event) => event.preventDefault();
  for (const input of inputs) {
    const name = nameOf(input);
    const read = (): Partial<Settings> => ({
      [name]: SETTINGS[name].parse(input.type === 'checkbox' ? input.checked : input.value, name),
    });
    input.addEventListener(input.type === 'range' ? 'input' : 'change', () => attempt(input, read));
  }
  family.append(...Object.keys(FAMILIES).map((name) => element('option', { value: name }, name)));
  family.onchange = () =>
    attempt(family, () => ({
      dist: state.measured?.fits[family.value as 'empirical'] ?? parseDistribution(family.value),
    }));
  for (const [name, preset] of Object.entries(PRESETS)) {
    const button = element('button', { type: 'button' }, name);
    const view = name === 'Localization' ? { view: 'bundle' as const } : {};
    button.onclick = () => attempt(button, () => ({ ...preset, dist: DEFAULTS.dist, ...view }));
    byId('presets').append(button);
  }
  // On a phone the figures should not be a long way down.
  byId<HTMLDetailsElement>('run').open = innerWidth > 760;
}
