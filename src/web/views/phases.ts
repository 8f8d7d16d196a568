// The phase diagram, measured live. Each cell is a button that loads its point.
import type { DrawnPanel } from '../../figures/axes.js';
import { phasePanel } from '../../commands/sweep/figure.js';
import type { Tile } from '../../figures/figure.js';
import { svgElement } from '../../figures/text.js';
import { PHASE_GRID } from '../../commands/sweep/axes.js';
import { formatCount } from '../../input/options.js';
import { byId } from '../dom.js';
import { downloadButtons } from '../downloads.js';
import { FigureBox } from '../figure-box.js';
import { DEFAULTS, type Settings } from '../settings.js';
import { showCommand, state, type View } from '../state.js';
import { LiveRun } from './live-run.js';

/** Small enough for a few seconds without a GPU, and enough for errors of about 0.02. */
const GRID = { ...PHASE_GRID, fibers: 1600, samples: 320 };

const SCOPE =
  `Each cell has ${GRID.samples} samples of ${formatCount(GRID.fibers)} fibers that share their load equally. ` +
  'Of the settings, only the disorder, the residual stiffness, the thresholds, the seed and the engine count here.';

function optionsOf({
  disorder,
  residual,
  dist,
  seed,
  backend,
}: Settings): typeof GRID & Pick<Settings, 'disorder' | 'residual' | 'dist' | 'seed' | 'backend'> {
  return { ...GRID, disorder, residual, dist, seed, backend };
}

export class PhasesView implements View {
  private readonly diagram = new FigureBox(byId('diagram'), 440, (panels) => this.addButtons(panels[0]));
  private readonly run = new LiveRun('sweep', 'phases', () => this.draw());

  constructor() {
    byId('phases-scope').textContent = SCOPE;
    byId('phases-downloads').append(
      ...downloadButtons('phases', { result: () => this.run.result, figure: () => this.diagram.figure }),
    );
  }

  show(settings: Settings): void {
    this.run.follow(optionsOf(settings));
    this.draw();
  }

  hide(settings: Settings): void {
    this.run.keepOnlyFor(optionsOf(settings));
  }

  private draw(): void {
    const { result } = this.run;
    const { view, disorder, residual, backend } = state.settings;
    if (view !== 'phases') return;
    const title = `${disorder === 'annealed' ? 'Annealed' : 'Quenched'}, ${residual ? 'with' : 'without'} residual stiffness`;
    this.diagram.show(result && { panels: [phasePanel(result, title)] });
    showCommand('sweep', { ...optionsOf(state.settings), backend: result?.run.backend ?? backend });
  }

  private addButtons({ group, x, y }: DrawnPanel): void {
    group.ownerSVGElement?.setAttribute('role', 'group');
    const tiles = this.diagram.figure?.panels[0].tiles ?? [];
    const isCurrent = (tile: Tile): boolean => tile.x === state.settings.a && tile.y === state.settings.kmax;
    // One cell takes the Tab key, and the arrow keys lead to the others.
    const entry = tiles.find(isCurrent) ?? tiles[0];
    const rows = new Set(tiles.map(({ y }) => y)).size;
    const cells: SVGElement[] = tiles.map((tile, i) => {
      const [left, top] = [x.apply(tile.left), y.apply(tile.top)];
      const cell = svgElement(document, 'rect', {
        ...{ x: left + 2, y: top + 2, width: x.apply(tile.right) - left - 4, height: y.apply(tile.bottom) - top - 4 },
        ...{ class: 'cell', rx: 3, role: 'button', tabindex: tile === entry ? 0 : -1 },
        'aria-label': `a = ${tile.x}, kmax = ${tile.y}: ${tile.name}`,
        'aria-current': String(isCurrent(tile)),
      });
      const load = (): void => {
        state.change({ a: tile.x, kmax: tile.y, sharing: DEFAULTS.sharing, view: 'bursts' });
        byId('tab-bursts').focus();
      };
      // The release too: a live redraw between press and release swallows the click.
      cell.onpointerup = ({ button }) => button === 0 && load();
      cell.onclick = load;
      cell.onkeyup = ({ key }) => (key === 'Enter' || key === ' ') && load();
      cell.onkeydown = (event) => {
        const move = { ArrowUp: 1, ArrowDown: -1, ArrowRight: rows, ArrowLeft: -rows }[event.key];
        if (move === undefined) return;
        event.preventDefault();
        cells[i + move]?.focus();
      };
      return cell;
    });
    group.append(...cells);
  }
}
