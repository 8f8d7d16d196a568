// The Weibull plot of measured strengths, with the fitted line for each gauge length.
import type { Drawing, Style } from '../../figures/combine.js';
import type { Panel, Series } from '../../figures/figure.js';
import { weibullPanel } from '../../figures/weibull-plot.js';
import { range } from '../../numerics/numerics.js';
import { withError } from '../../numerics/with-error.js';
import type { WeibullResult } from './schema.js';

function panelOf({ points, shape, scale, length, lengths }: WeibullResult, { look, alone }: Style): Panel {
  const gauges = [...new Set(points.gauge)];
  const series = gauges.flatMap((gauge, group): Series[] => {
    const own = range(points.gauge.length).filter((i) => points.gauge[i] === gauge);
    const x = own.map((i) => points.strength[i]);
    const colour = alone ? group : look.colour;
    const name = lengths > gauges.length ? `all lengths, scaled to ${gauge}` : `length ${gauge}`;
    const named = alone && lengths > 1 ? { name, colour } : { ...look, colour };
    const ends = [x[0], x[x.length - 1]];
    const hazards = ends.map((stress) => ((gauge ?? 1) / (length ?? 1)) * (stress / scale.value) ** shape.value);
    const fit = `Weibull, shape ${withError(shape.value, shape.error)}`;
    return [
      { ...named, style: 'rings', x, y: own.map((i) => -Math.log1p(-points.probability[i])) },
      { name: fit, key: alone ? fit : undefined, colour, style: 'line', background: true, x: ends, y: hazards },
    ];
  });
  return weibullPanel(series, 'Weibull plot of the specimens');
}

export function weibullDrawing(result: WeibullResult): Drawing {
  return {
    phrases: [],
    source: result.source,
    caption: `${result.specimens} specimens`,
    panels: (style) => [panelOf(result, style)],
  };
}
