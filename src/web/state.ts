// The page's one state. The controls and the address change it, and the views follow it.
import { byId } from './dom.js';
import { commandLine, DEFAULTS, type Measured, type Settings } from './settings.js';

export interface View {
  /** It is on the screen, and the settings may have changed. */
  show(settings: Settings): void;
  /** Its work should give way to another view's. */
  hide?(): void;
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

export function showCommand(command: string, options: Parameters<typeof commandLine>[1]): void {
  byId('command').textContent = commandLine(command, options, state.measured);
}
