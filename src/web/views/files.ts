// Files that the user opens, and those of the server: results to compare, or measured strengths.
import type { Listed } from '../../commands/common/machine.js';
import type { Figure } from '../../figures/figure.js';
import { messageOf, printable } from '../../input/errors.js';
import { formatNamed } from '../../input/named.js';
import { flagOf, formatCount } from '../../input/options.js';
import { byId, element, showMessage } from '../dom.js';
import { downloadButtons } from '../downloads.js';
import { FigureBox } from '../figure-box.js';
import { state, type View } from '../state.js';
import { inPageWords } from '../wording.js';
import type { Opened, TableFields } from '../workers/jobs.js';
import { Runner } from '../workers/runner.js';
import { fetchResult, HAS_FOLDER, watchFolder } from './folder.js';
import { ResultRow } from './result-row.js';

const input = byId<HTMLInputElement>('file-input');
const tableForm = byId<HTMLFormElement>('table-options');

function tableFields(): TableFields {
  const filled = [...new FormData(tableForm)]
    .map(([name, value]) => [name, String(value).trim()])
    .filter(([, value]) => value);
  const fields = Object.fromEntries(filled);
  return fields.counts === 'none' ? { ...fields, counts: false } : fields;
}

export class FilesView implements View {
  private readonly figure = new FigureBox(byId('files-figure'), 340);
  private readonly reader = new Runner();
  private readonly drawer = new Runner();
  private readonly rows = new Set<ResultRow>();
  private readonly served = new Map<string, ResultRow>();
  private table: File | undefined;
  private reading: Promise<unknown> = Promise.resolve();

  constructor() {
    input.onchange = () => {
      this.open([...(input.files ?? [])]);
      input.value = '';
    };
    tableForm.onchange = () => this.table && this.open([this.table]);
    tableForm.onsubmit = (event) => event.preventDefault();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') this.open([...event.dataTransfer.files]);
      });
    }
    byId('files-downloads').append(...downloadButtons('comparison', { figure: () => this.figure.figure }));
    if (HAS_FOLDER) void watchFolder((results) => this.follow(results));
  }

  show(): void {
    byId('files-downloads').hidden = !this.figure.figure;
  }

  /** The worker reads one file after the other. */
  private parse(file: File, table: TableFields = {}): Promise<Opened> {
    const opened = this.reading.then(() => this.reader.run('open', { file, table }));
    this.reading = opened.catch(() => {});
    return opened;
  }

  /** A broken file does not hold up the rest. */
  private open(files: File[]): void {
    state.change({ view: 'files' });
    void Promise.allSettled(files.map((file) => this.read(file))).then((outcomes) => {
      const problems = outcomes.flatMap((outcome) =>
        outcome.status === 'rejected' ? [messageOf(outcome.reason)] : [],
      );
      showMessage(problems.length > 0 ? problems.join('\n') : undefined);
      this.draw();
    });
  }

  private async read(file: File): Promise<void> {
    if (!/\.json$/i.test(file.name) && file !== this.table) {
      this.table = file;
      tableForm.reset();
    }
    tableForm.hidden = !this.table;
    const [name, fields] = [printable(file.name), tableFields()];
    const opened = await this.parse(file, fields);
    if (!('result' in opened)) return this.takeStrengths(name, opened, fields);
    const row = this.addRow(name, 'file-list');
    row.box.checked = true;
    row.take(opened.result);
    const remove = element('button', { ariaLabel: `Remove ${name}` }, 'Remove');
    remove.onclick = () => {
      input.focus();
      this.removeRow(row);
    };
    row.item.append(remove);
  }

  private takeStrengths(
    name: string,
    { fits, count, notices }: Exclude<Opened, { result: unknown }>,
    fields: TableFields,
  ): void {
    const flags = Object.entries({ strengths: name, ...fields }).map(([field, value]) =>
      value === false ? `--no-${field}` : `${flagOf(field)}=${value}`,
    );
    state.measured = { fits, flags };
    state.change({ dist: fits.weibull });
    const fit = `The ${formatCount(count)} strengths of ${name} give ${formatNamed(fits.weibull, 4)}, now the model's thresholds.`;
    const asTheyAre = fits.empirical ? ['Choose “empirical” there to use them as they are.'] : [];
    byId('files-status').textContent = [fit, ...asTheyAre, ...notices.map(inPageWords)].join(' ');
  }

  private addRow(name: string, list: string): ResultRow {
    const row = new ResultRow(name);
    row.box.onchange = () => this.draw();
    this.rows.add(row);
    byId(list).append(row.item);
    return row;
  }

  private removeRow(row: ResultRow): void {
    row.item.remove();
    this.rows.delete(row);
    this.draw();
  }

  /** Only the files that are ticked are fetched, and at first that is the newest. */
  private async follow(results: Listed[]): Promise<void> {
    for (const [name, row] of this.served) {
      if (!results.some((listed) => listed.name === name) && this.served.delete(name)) this.removeRow(row);
    }
    for (const { name, bytes, modified } of results) {
      const row = this.served.get(name) ?? this.addRow(printable(name), 'folder-list');
      if (this.served.size === 0) row.box.checked = true;
      this.served.set(name, row);
      if (!row.fetched) row.say(`${formatCount(bytes / 1000)} kB, ${new Date(modified).toLocaleString()}`);
      if (!row.box.checked || row.fetched === `${bytes} ${modified}`) continue;
      const file = await fetchResult(name);
      row.fetched = `${bytes} ${modified}`;
      await this.parse(file).then(
        (opened) => 'result' in opened && row.take(opened.result),
        (error) => row.say(messageOf(error)),
      );
      this.draw();
    }
  }

  private draw(): void {
    const shown = [...this.rows].filter(({ box, result }) => box.checked && result);
    for (const row of shown) {
      const taken = new Set([...this.rows].map(({ colour }) => colour));
      for (let colour = 0; row.colour === undefined; colour++) if (!taken.has(colour)) row.colour = colour;
    }
    const results = shown.flatMap(({ name, result }) => (result ? [{ name, result }] : []));
    const colours = shown.map(({ colour }) => Number(colour));
    this.drawer.stop();
    const show = (figure?: Figure): void => {
      this.figure.show(figure);
      this.show();
    };
    if (shown.length === 0) show();
    else this.drawer.run('figure', { results, colours }).then(show, showMessage);
  }
}
