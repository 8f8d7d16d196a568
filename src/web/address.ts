// Keeps the page's address and the browser's history in step with the settings.
import { showMessage } from './dom.js';
import { fromAddress, type Settings, toAddress } from './settings.js';
import { state } from './state.js';

/** Changes that follow each other as closely as those of a slider are one step of the history. */
const SAME_STEP_MS = 800;
/** Browsers limit how often a page may rewrite its address. */
const REWRITE_MS = 100;

export const linkTo = (settings: Settings): string => location.origin + location.pathname + toAddress(settings);

/** `opening` is the view of an address without parameters. */
export function followAddress(opening: Settings['view']): void {
  let last: { view: Settings['view']; time: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  state.addEventListener('change', () => {
    const { view } = state.settings;
    const link = linkTo(state.settings);
    const isNewStep =
      last && link !== location.href && (view !== last.view || performance.now() - last.time > SAME_STEP_MS);
    clearTimeout(timer);
    if (isNewStep) history.pushState(null, '', link);
    else timer = setTimeout(() => history.replaceState(null, '', link), last ? REWRITE_MS : 0);
    last = { view, time: last ? performance.now() : -Infinity };
  });
  function read(): void {
    const address = location.hash || location.search;
    const { settings, problems } = fromAddress(address);
    showMessage(problems.length > 0 ? problems.join('\n') : undefined);
    last = undefined;
    state.change(address ? settings : { ...settings, view: opening });
  }
  addEventListener('hashchange', read);
  read();
}
