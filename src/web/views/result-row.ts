// One result in the list of files: whether it is shown, its fit, and what can be done with it.
import { classify, describeFit, formatExponent } from '../../analysis/regime.js';
import { sizesOfResult } from '../../commands/bursts/histograms.js';
import type { BurstsResult } from '../../commands/bursts/schema.js';
import type { AnyResult } from '../../commands/common/result.js';
import type { FitResult } from '../../commands/fit/schema.js';
import { formatCount } from '../../input/options.js';
import { element, showMessage } from '../dom.js';
import { downloadButtons } from '../downloads.js';
import { settingsOf } from '../settings.js';
import { state } from '../state.js';

function fitOf(result: AnyResult): string | false {
  if (result.kind === 'fit')
    return `exponent ${formatExponent((result as FitResult).exponent, (result as FitResult).error)}`;
  return result.kind === 'bursts' && describeFit(classify(sizesOfResult(result as BurstsResult)));
}

export class ResultRow {
  readonly item: HTMLElement;
  readonly box = element('input', { type: 'checkbox' });
  result: AnyResult | undefined;
  /** Of a file on the server: how it was when it was last fetched. */
  fetched: string | undefined;
  /** It keeps its colour, whichever others are shown. */
  colour: number | undefined;
  private readonly facts = element('small');
  private readonly actions = element('span', { className: 'downloads' });

  constructor(readonly name: string) {
    this.item = element('li', {}, element('label', {}, this.box, ` ${name} `, this.facts), this.actions);
  }

  take(result: AnyResult): void {
    if (!this.result) {
      const load = element('button', { onclick: () => this.loadSettings() }, 'Load settings');
      const downloads = downloadButtons(this.name.replace(/\.json$/i, ''), { result: () => this.result });
      this.actions.append(...(result.model && result.kind !== 'sweep' ? [load] : []), ...downloads);
    }
    this.result = result;
    const samples = result.samples !== undefined && `${formatCount(result.samples)} samples`;
    this.say([result.kind, samples, result.partial && 'partial', fitOf(result)].filter(Boolean).join(', '));
  }

  say(facts: string): void {
    this.facts.textContent = facts;
  }

  private loadSettings(): void {
    try {
      const result = this.result as AnyResult;
      state.change({ ...settingsOf(result), view: result.kind === 'trace' ? 'bundle' : 'bursts' });
    } catch (error) {
      showMessage(error);
    }
  }
}
