// Any result as a table or as a figure, by way of its kind.
import { PLURALS } from '../../analysis/quantities.js';
import { combine, type FigureOptions } from '../../figures/combine.js';
import type { Figure } from '../../figures/figure.js';
import { InputError } from '../../input/errors.js';
import type { Columns } from '../../tables/csv.js';
import { kindOf } from '../index.js';
import type { AnyResult, NamedResult } from './result.js';

/** A partial result gets a column that says so. */
export async function csvTable(result: AnyResult): Promise<Columns> {
  const columns = (await kindOf(result)).table(result);
  return result.partial ? { ...columns, partial: Object.values(columns)[0].map(() => true) } : columns;
}

export async function toCsv(result: AnyResult): Promise<string> {
  return (await import('../../tables/csv.js')).columnsToCsv(await csvTable(result));
}

export async function figureOf(inputs: NamedResult[], options?: FigureOptions): Promise<Figure> {
  const drawings = inputs.map(async ({ name, result }) => {
    const drawing = await (await kindOf(result)).drawing(result);
    return { ...drawing, name, partial: result.partial };
  });
  const all = await Promise.all(drawings);
  const of = options?.of;
  // One that lacks the histogram would vanish from the figure in silence.
  const lacking = of && all.find((drawing) => combine([drawing], { of, theory: false }).panels.length === 0);
  if (lacking)
    throw new InputError(`--of ${of}: ${lacking.name} has no ${PLURALS[of]}${of === 'clusters' ? '' : ' of bursts'}.`);
  return combine(all, options);
}
