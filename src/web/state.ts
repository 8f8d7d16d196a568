// The page's one state. The controls and the address change it, and the views follow it.
import { byId, element } from './dom.js';
import { commandWords, DEFAULTS, type Measured, type Settings } from './settings.js';

export interface View {
  /** It is on the screen, and the settings may have changed. */
  show(settings: Settings): void;
  /** It is out of sight, and the settings may have changed. */
  hide?(settings: Settings): void;
}

class State extends EventTarget {
  settings = DEFAULTS;
  measured: Measured | undefined;

  change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    this.dispatchEvent(new Event('change'));
  }
}

export const state = new State();

export function showCommand(command: string, options: Parameters<typeof commandWords>[1]): void {
  const words = commandWords(command, options, state.measured);
  if (byId('command').textContent === words.join(' ')) return;
  // Or the line would break between the dashes of a flag.
  byId('command').replaceChildren(...words.flatMap((word) => [' ', element('span', {}, word)]).slice(1));
}
