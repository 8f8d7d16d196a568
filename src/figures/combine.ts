// One figure from several drawings: panels of the same title become one, with the series of all.
import type { Quantity } from '../analysis/quantities.js';
import { type AnyModel, modelPhrases } from '../model/model.js';
import type { Figure, Look, Panel } from './figure.js';

export interface FigureOptions {
  /** One for each result. By default, the parameters in which they differ. */
  labels?: string[];
  /** One for each result. By default they are counted off. */
  colours?: number[];
  /** Lay the exact theory over simulations. The default is true. */
  theory?: boolean;
  /** Only the panels of this histogram. */
  of?: Quantity;
}

/** How one drawing is to show in a figure that it may share with others. */
export interface Style {
  look: Look;
  /** Lay the exact theory over simulations. */
  theory: boolean;
  alone: boolean;
  /** Only panels of this histogram will be kept. */
  of?: Quantity;
}

/** What one result brings to a figure. */
export interface Drawing {
  /** Its parameters in words. What all drawings share goes into the title, and the rest into the legend. */
  phrases: string[];
  /** Its entry in the legend where it is alone, such as "2000 samples". */
  caption?: string;
  /** The user's name for it, where its phrases do not tell it apart. */
  source?: string | null;
  panels(style: Style): Panel[];
}

type NamedDrawing = Drawing & { name: string; partial?: boolean };

/** A model's parameters in words, without those that are moot. */
export function phrasesOf(model: AnyModel | null, moot: string[] = []): string[] {
  if (!model) return [];
  return Object.entries(modelPhrases(model)).flatMap(([name, phrase]) => (moot.includes(name) ? [] : [phrase]));
}

function looksOf(drawings: NamedDrawing[], { labels, colours }: FigureOptions): { shared: string[]; looks: Look[] } {
  const shared = drawings[0].phrases.filter((phrase) => drawings.every(({ phrases }) => phrases.includes(phrase)));
  const own = drawings.map(({ phrases }) => phrases.filter((phrase) => !shared.includes(phrase)).join(', '));
  const distinct = new Set(own).size === own.length && !own.includes('');
  const looks = drawings.map(({ name, caption, source, partial }, i): Look => {
    const given = labels?.[i] ?? (distinct ? null : source) ?? null;
    const described = drawings.length === 1 ? caption : distinct ? own[i] : undefined;
    return {
      name: (given ?? described ?? name) + (partial ? ' (partial)' : ''),
      notation: labels ? 'user' : given !== null || !described ? 'none' : 'own',
      colour: colours?.[i] ?? i,
    };
  });
  return { shared, looks };
}

export function combine(drawings: NamedDrawing[], options: FigureOptions = {}): Figure {
  const { theory = true, of } = options;
  const { shared, looks } = looksOf(drawings, options);
  const panels = new Map<string, Panel>();
  drawings.forEach((drawing, i) => {
    for (const panel of drawing.panels({ look: looks[i], theory, alone: drawings.length === 1, of })) {
      if (of && panel.of !== of) continue;
      const id = panel.owner ? `${panel.title} ${i}` : panel.title;
      const earlier = panels.get(id);
      // If one result needs a logarithmic axis, all share it.
      const x = earlier?.x.log ? { ...panel.x, log: true } : panel.x;
      const slopes = [...(earlier?.slopes ?? []), ...(panel.slopes ?? [])].filter(
        (slope, j, all) => j === all.findIndex(({ below }) => below === slope.below),
      );
      panels.set(id, { ...panel, x, slopes, series: [...(earlier?.series ?? []), ...panel.series] });
    }
  });
  return { subtitle: shared.join(', '), panels: [...panels.values()] };
}
