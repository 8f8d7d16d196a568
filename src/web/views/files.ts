// Files that the user opens: results to compare, or measured strengths.
import { formatNamed } from '../../input/named.js';
import { messageOf, printable } from '../../input/errors.js';
import { formatCount } from '../../input/options.js';
import type { NamedResult } from '../../commands/common/result.js';
import type { TableOptions } from '../../tables/options.js';
import { byId, element, showMessage } from '../dom.js';
import { downloadButtons } from '../downloads.js';
import { FigureBox } from '../figure-box.js';
import { state, type View } from '../state.js';
import type { Opened } from '../workers/jobs.js';
import { Runner } from '../workers/runner.js';

const input = byId<HTMLInputElement>('file-input');
const [column, decimal] = ['table-column', 'table-decimal'].map(byId<HTMLInputElement>);

export class FilesView implements View {
  private readonly figure = new FigureBox(byId('files-figure'), 340);
  private readonly reader = new Runner();
  private readonly drawer = new Runner();
  private readonly shown = new Set<NamedResult>();
  private table: File | undefined;
  private reading = Promise.resolve();

  constructor() {
    input.onchange = () => {
      this.open([...(input.files ?? [])]);
      input.value = '';
    };
    column.onchange = decimal.onchange = () => this.table && this.open([this.table]);
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') this.open([...event.dataTransfer.files]);
      });
    }
    byId('files-downloads').append(...downloadButtons('comparison', { figure: () => this.figure.figure }));
  }

  show(): void {
    byId('files-downloads').hidden = this.shown.size === 0;
  }

  /** One after the other, and a broken file does not hold up the rest. */
  private open(files: File[]): void {
    state.change({ view: 'files' });
    this.reading = this.reading.then(async () => {
      const problems: string[] = [];
      for (const file of files) await this.read(file).catch((error) => problems.push(messageOf(error)));
      showMessage(problems.length > 0 ? problems.join('\n') : undefined);
      this.draw();
    });
  }

  private async read(file: File): Promise<void> {
    const isTable = !/\.json$/i.test(file.name);
    if (isTable && file !== this.table) [this.table, column.value, decimal.value] = [file, '', ''];
    byId('table-options').hidden = !this.table;
    const options = { column: column.value.trim() || undefined, decimal: decimal.value || undefined } as TableOptions;
    const opened = await this.reader.run('open', { file, ...options });
    if ('result' in opened) this.addResult({ name: printable(file.name), result: opened.result });
    else this.takeStrengths(printable(file.name), opened, options);
  }

  private takeStrengths(
    name: string,
    { fits, count, notices }: Exclude<Opened, { result: unknown }>,
    options: TableOptions,
  ): void {
    const flags = Object.entries({ strengths: name, ...options }).flatMap(([flag, value]) =>
      value ? [`--${flag}=${value}`] : [],
    );
    state.measured = { fits, flags };
    state.change({ dist: fits.weibull });
    const fit = `The ${formatCount(count)} strengths of ${name} give ${formatNamed(fits.weibull, 4)}, now the model's thresholds.`;
    byId('files-status').textContent = [fit, 'Choose “empirical” there to use them as they are.', ...notices].join(' ');
  }

  private addResult(named: NamedResult): void {
    const { name, result } = named;
    const box = element('input', { type: 'checkbox', checked: true });
    const facts = [
      result.kind,
      result.samples !== undefined && `${formatCount(result.samples)} samples`,
      result.partial && 'partial',
    ];
    const label = element('label', {}, box, ` ${name} `, element('small', {}, facts.filter(Boolean).join(', ')));
    const remove = element('button', { ariaLabel: `Remove ${name}` }, 'Remove');
    const item = element(
      'li',
      {},
      label,
      ...downloadButtons(name.replace(/\.json$/i, ''), { result: () => result }),
      remove,
    );
    box.onchange = () => {
      if (box.checked) this.shown.add(named);
      else this.shown.delete(named);
      this.draw();
    };
    remove.onclick = () => {
      item.remove();
      input.focus();
      this.shown.delete(named);
      this.draw();
    };
    this.shown.add(named);
    byId('file-list').append(item);
  }

  private draw(): void {
    this.show();
    this.drawer.stop();
    if (this.shown.size === 0) this.figure.show(undefined);
    else this.drawer.run('figure', [...this.shown]).then((figure) => this.figure.show(figure), showMessage);
  }
}
