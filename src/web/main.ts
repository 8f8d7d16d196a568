// Ties the page together: the address, the controls, the tabs and the views.
import { setUpControls, showSettings } from './controls.js';
import { byId, showMessage } from './dom.js';
import { fromAddress, type Settings, toAddress, VIEWS } from './settings.js';
import { state, type View } from './state.js';
import { BundleView } from './views/bundle.js';
import { BurstsView } from './views/bursts.js';
import { FilesView } from './views/files.js';
import { PhasesView } from './views/phases.js';

const views: Record<Settings['view'], View> = {
  bursts: new BurstsView(),
  bundle: new BundleView(),
  phases: new PhasesView(),
  files: new FilesView(),
};

function showView(settings: Settings): void {
  for (const name of VIEWS) {
    const chosen = name === settings.view;
    Object.assign(byId(`tab-${name}`), { ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
    byId(name).hidden = !chosen;
    if (!chosen) views[name].hide?.();
  }
  byId('command-card').hidden = settings.view === 'files';
  views[settings.view].show(settings);
}

function setUpTabs(): void {
  VIEWS.forEach((view, i) => {
    const tab = byId(`tab-${view}`);
    tab.onclick = () => state.change({ view });
    tab.onkeydown = ({ key }) => {
      const target = { ArrowLeft: i - 1, ArrowRight: (i + 1) % VIEWS.length, Home: 0, End: -1 }[key];
      if (target === undefined) return;
      state.change({ view: VIEWS.at(target) });
      byId(`tab-${VIEWS.at(target)}`).focus();
    };
  });
}

function readAddress(): void {
  const { settings, problems } = fromAddress(location.hash || location.search);
  showMessage(problems.length > 0 ? problems.join('\n') : undefined);
  state.change(settings);
}

let addressTimer: ReturnType<typeof setTimeout> | undefined;
state.addEventListener('change', () => {
  showSettings(state.settings);
  showView(state.settings);
  // Browsers limit how often a page may rewrite its address.
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, '', location.pathname + toAddress(state.settings)), 100);
});

setUpControls();
setUpTabs();
byId('message').children[1].addEventListener('click', () => showMessage());
addEventListener('hashchange', readAddress);
readAddress();
