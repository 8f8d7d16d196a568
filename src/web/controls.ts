// The form of parameters, and the presets.
import type { Observable } from '../commands/bursts/setup.js';
import { flagOf } from '../input/options.js';
import { FAMILIES, parseDistribution } from '../model/distributions.js';
import { byId, element, showMessage } from './dom.js';
import { type Preset, PRESETS } from './presets.js';
import { canMeasure, DEFAULTS, SETTINGS, type Settings } from './settings.js';
import { state } from './state.js';

const form = byId<HTMLFormElement>('controls');
const family = byId<HTMLSelectElement>('family');
const sharing = byId<HTMLSelectElement>('sharing');
const observables = [...byId('measure').querySelectorAll('input')];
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

/** A field for each number of a distribution or of a rule of sharing. */
function showParameters(setting: 'dist' | 'sharing', box: HTMLElement): void {
  const { name } = state.settings[setting];
  const numbers = Object.entries(state.settings[setting]).filter(([, value]) => typeof value === 'number');
  if (box.dataset.family !== name) {
    box.dataset.family = name;
    const rows = numbers.map(([key]) => {
      const input = element('input', { type: 'number', step: 'any' });
      const read = (): unknown => SETTINGS[setting].parse({ ...state.settings[setting], [key]: input.value }, setting);
      input.onchange = () => attempt(input, () => ({ [setting]: read() }));
      return element('label', { className: 'row' }, key, input);
    });
    box.replaceChildren(...rows);
  }
  box.querySelectorAll('input').forEach((input, i) => {
    [input.value, input.ariaInvalid] = [String(Number((numbers[i][1] as number).toPrecision(6))), null];
  });
}

function showPreset(settings: Settings): void {
  const isChosen = ([, preset]: [string, Preset]): boolean =>
    Object.entries(preset.settings).every(
      ([name, value]) => JSON.stringify(settings[name as keyof Settings]) === JSON.stringify(value),
    );
  const [name, preset] = Object.entries(PRESETS).find(isChosen) ?? [];
  for (const button of byId('presets').children) button.ariaPressed = String(button.textContent === name);
  byId('preset-note').textContent = preset?.sentence ?? 'Choose one, or set the model yourself below.';
  byId('bundle-cracks').textContent = settings.sharing.name === 'global' ? 'Let cracks grow' : 'Share the load equally';
}

export function showSettings(settings: Settings): void {
  const isGlobal = settings.sharing.name === 'global';
  for (const input of inputs) {
    const value = settings[nameOf(input)];
    if (input.type === 'checkbox') input.checked = value === true;
    else input.value = String(value ?? '');
    input.ariaInvalid = null;
    if (['method', 'fromStrain', 'toStrain'].includes(input.name)) input.disabled = !isGlobal;
  }
  for (const box of observables) {
    box.disabled = !canMeasure(settings, box.value as Observable);
    box.checked = !box.disabled && Boolean(settings.measure?.includes(box.value as Observable));
  }
  [family.value, sharing.value, byId('lattice').hidden] = [settings.dist.name, settings.sharing.name, isGlobal];
  for (const option of family.options)
    option.disabled = option.value === 'empirical' && !state.measured?.fits.empirical;
  showParameters('dist', byId('parameters'));
  showParameters('sharing', byId('sharing-parameters'));
  showPreset(settings);
}

function choosePreset(button: HTMLElement, { settings, isForBundle }: Preset): void {
  attempt(button, () => ({ ...settings, dist: DEFAULTS.dist, ...(isForBundle && { view: 'bundle' }) }));
  state.dispatchEvent(new Event('preset'));
}

export function setUpControls(): void {
  form.onsubmit = (event) => event.preventDefault();
  for (const input of inputs) {
    const name = nameOf(input);
    const read = (): Partial<Settings> => {
      if (input.value === '' && DEFAULTS[name] === undefined) return { [name]: undefined };
      return { [name]: SETTINGS[name].parse(input.type === 'checkbox' ? input.checked : input.value, flagOf(name)) };
    };
    input.addEventListener(input.type === 'range' ? 'input' : 'change', () => attempt(input, read));
  }
  const ticked = (): Observable[] =>
    observables.filter(({ checked }) => checked).map(({ value }) => value as Observable);
  for (const box of observables) box.onchange = () => attempt(box, () => ({ measure: ticked() }));
  family.append(...Object.keys(FAMILIES).map((name) => element('option', { value: name }, name)));
  family.onchange = () =>
    attempt(family, () => ({
      dist: state.measured?.fits[family.value as 'empirical'] ?? parseDistribution(family.value),
    }));
  // Perimeter sharing is defined only for dry bundles.
  sharing.onchange = () =>
    attempt(sharing, () => ({
      sharing: SETTINGS.sharing.parse(sharing.value, 'sharing'),
      ...(sharing.value === 'perimeter' && { a: 0 }),
    }));
  for (const [name, preset] of Object.entries(PRESETS)) {
    const button = element('button', { type: 'button', title: preset.sentence }, name);
    button.onclick = () => choosePreset(button, preset);
    byId('presets').append(button);
  }
  const cracks = byId('bundle-cracks');
  cracks.onclick = () =>
    choosePreset(cracks, PRESETS[state.settings.sharing.name === 'global' ? 'Growing cracks' : 'β regime']);
}
