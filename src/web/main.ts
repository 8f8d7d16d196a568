// Ties the page together: the address, the controls, the tabs and the views.
import { refuseMisplaced } from '../model/sharing.js';
import { readStrainRange } from '../commands/common/strain-range.js';
import { followAddress, linkTo } from './address.js';
import { setUpControls, showSettings } from './controls.js';
import { byId, showMessage } from './dom.js';
import { measuresOf, modelOf, type Settings, VIEWS } from './settings.js';
import { state, type View } from './state.js';
import { BundleView } from './views/bundle.js';
import { BurstsView } from './views/bursts.js';
import { FilesView } from './views/files.js';
import { HAS_FOLDER } from './views/folder.js';
import { PhasesView } from './views/phases.js';

const views: Record<Settings['view'], View> = {
  bundle: new BundleView(),
  bursts: new BurstsView(),
  phases: new PhasesView(),
  files: new FilesView(),
};

/** Each setting is right by itself, but some do not go together. */
function conflictIn(settings: Settings): unknown {
  try {
    refuseMisplaced(modelOf(settings));
    readStrainRange(measuresOf(settings));
    return undefined;
  } catch (error) {
    return error;
  }
}

function showView(settings: Settings): void {
  const conflict = settings.view === 'files' ? undefined : conflictIn(settings);
  for (const name of VIEWS) {
    const chosen = name === settings.view;
    Object.assign(byId(`tab-${name}`), { ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
    byId(name).hidden = !chosen || Boolean(conflict);
    if (byId(name).hidden) views[name].hide?.(settings);
  }
  byId('command-card').hidden = settings.view === 'files' || Boolean(conflict);
  if (conflict) showMessage(conflict);
  else views[settings.view].show(settings);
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

function setUpCopy(id: string, text: () => string): void {
  const button = byId(id);
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = 'Copied';
      setTimeout(() => (button.textContent = label), 1500);
    } catch {
      showMessage('The browser does not let this page copy. Select the text, and copy it yourself.');
    }
  };
}

state.addEventListener('change', () => {
  showSettings(state.settings);
  showView(state.settings);
});

setUpControls();
setUpTabs();
setUpCopy('copy-command', () => byId('command').textContent ?? '');
setUpCopy('copy-link', () => linkTo(state.settings));
byId('message').children[1].addEventListener('click', () => showMessage());
followAddress(HAS_FOLDER ? 'files' : 'bundle');
