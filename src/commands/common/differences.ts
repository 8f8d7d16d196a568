// Says how the settings of two runs differ, where they must not.
import { formatNamed } from '../../input/named.js';
import { flagOf } from '../../input/options.js';

function describe(name: string, value: unknown): string {
  if (value === undefined) return name === 'sharing' ? 'global' : 'not set';
  return name === 'dist' || name === 'sharing' ? formatNamed(value as { name: string }) : String(value);
}

/** Such as "--a is 0.6 in x.json but 0.8 in y.json". */
export function differences(settings: [Record<string, unknown>, Record<string, unknown>], places: string[]): string[] {
  return Object.keys({ ...settings[0], ...settings[1] })
    .filter((name) => JSON.stringify(settings[0][name]) !== JSON.stringify(settings[1][name]))
    .map((name) => {
      const [x, y] = settings.map((each) => describe(name, each[name]));
      return `${flagOf(name)} is ${x} ${places[0]} but ${x === y ? `${y} from other strengths` : y} ${places[1]}`;
    });
}
