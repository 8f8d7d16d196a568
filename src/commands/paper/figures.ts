// The paper's 11 figures, recomputed. Thresholds are Weibull with m = 2 and d_c = 1 throughout.
import { curvePanel, exactCurve, type Plotted, smoothCurves, STRAIN_AXIS } from '../../figures/curves.js';
import type { Colour, Figure, Panel, Series } from '../../figures/figure.js';
import { EXACT, histogramPanel, knownSlopes } from '../../figures/histogram.js';
import { type ModelOptions, resolveModel } from '../../model/model.js';
import { range } from '../../numerics/numerics.js';
import { exactCurves } from '../../theory/curves.js';
import { peaksOf } from '../../theory/landmarks.js';
import { burstsPanel } from '../bursts/figure.js';
import { measuredCurve } from '../strain/figure.js';
import type { StrainResult } from '../strain/schema.js';
import { phasePanel } from '../sweep/figure.js';
import type { SweepResult } from '../sweep/schema.js';
import { fiberPanel, fiberSeries, localizationSeries } from '../trace/figure.js';
import { cellAt, type Measurements } from './measure.js';

export interface PaperFigure extends Figure {
  title: string;
  /** What it shows, and the parameters that were chosen for it. */
  caption: string;
}

function stress(options: ModelOptions, maxStrain: number, name: string, colour: Colour): Series {
  const series = exactCurve(smoothCurves(resolveModel(options), maxStrain), 'stress', { name, colour });
  return options.disorder === 'quenched' ? { ...series, style: 'dashed' } : series;
}

function upTo(top: number, panel: Panel, bottom = 0): Panel {
  return { ...panel, y: { ...panel.y, domain: [bottom, top] } };
}

/** Fig. 1: at each threshold the load drops by the factor a. */
function damageLaw(title: string, thresholds: number[]): Panel {
  const a = 0.6;
  const corners = thresholds.flatMap((d, k) => [d, a * d].map((load) => [d / a ** k, load]));
  const [end, last] = [7, a ** thresholds.length];
  const path = [[0, 0], ...corners, [end, end * last]];
  const levels = [...new Set(thresholds)].map((d, i, all): Series => {
    const name = all.length > 1 ? `threshold ${i + 1}` : 'threshold d';
    return { name, colour: i + 1, style: 'dashed', x: [0, end], y: [d, d] };
  });
  const load: Series = { name: 'load', colour: 0, style: 'line', x: path.map(([x]) => x), y: path.map(([, y]) => y) };
  return { title, x: STRAIN_AXIS, y: { label: 'load on the fiber f', domain: [0, 1.4] }, series: [load, ...levels] };
}

function constitutiveFigures(): PaperFigure[] {
  const family = (residual: boolean): Series[] =>
    [1, 2, 4, 8, 12]
      .map((kmax, i) => stress({ kmax, residual }, 16, `${residual ? 'kmax' : 'k*'} = ${kmax}`, i))
      .slice(residual ? 0 : 1);
  const disorders = ['annealed', 'quenched'] as const;
  const compared = [true, false].flatMap((residual, i) =>
    disorders.map((disorder) =>
      stress({ kmax: 8, residual, disorder }, 12, `${disorder}, ${residual ? 'residual' : 'no residual'}`, i),
    ),
  );
  const maxima = disorders.map((disorder, colour): Series => {
    const x = range(16).map((k) => k + 1);
    const y = x.map((kmax) => peaksOf(resolveModel({ kmax, disorder, residual: false })).strength?.stress ?? null);
    return { name: disorder, colour: colour + 2, style: 'linked', x, y };
  });
  return [
    {
      title: 'The damage law of one fiber',
      caption: 'Chosen: a = 0.6, four failures; a quenched threshold of 1, and annealed ones of 1, 1.25, 0.85 and 1.1.',
      panels: [damageLaw('a) Quenched', [1, 1, 1, 1]), damageLaw('b) Annealed', [1, 1.25, 0.85, 1.1])],
    },
    {
      title: 'Constitutive curves, annealed, a = 0.8',
      caption: 'Exact for N → ∞. Chosen: kmax and k* up to 12.',
      panels: [
        upTo(2, curvePanel('stress', family(true), 'a) With residual stiffness')),
        curvePanel('stress', [stress({ a: 0 }, 16, 'dry bundle', 'ink'), ...family(false)], 'b) Without'),
      ],
    },
    {
      title: 'Annealed and quenched disorder compared',
      caption: "Exact for N → ∞. Chosen: a = 0.8, kmax = k* = 8. The second panel is the paper's inset.",
      panels: [
        upTo(1.6, curvePanel('stress', compared, 'With and without residual stiffness')),
        {
          title: 'The maximum, without residual stiffness',
          x: { label: 'k*' },
          y: { label: 'greatest stress' },
          series: maxima,
        },
      ],
    },
  ];
}

/** Simulated points on their exact curves. */
function overTheory(results: StrainResult[], curve: Plotted, name: (kmax: number) => string, open = false): Series[] {
  return results.flatMap((result, colour) => {
    const look = { name: name(result.model.kmax), colour };
    const exact = exactCurve(smoothCurves(result.model, result.grid.maxStrain), curve, look);
    const measured = measuredCurve(result, curve, look);
    return [{ ...exact, key: EXACT }, open ? { ...measured, style: 'rings' } : measured];
  });
}

function damageFigures({ damage, bundles, rates, dissipation }: Measurements): PaperFigure[] {
  const fibers = bundles.flatMap((bundle, colour) => {
    const look = { name: `a = ${bundle.model.a}`, colour };
    return [fiberSeries(bundle, look), ...localizationSeries(bundle, look)];
  });
  const rippling = exactCurves(
    resolveModel({ a: 0.4, kmax: 4, residual: false }),
    range(400).map((i) => 0.05 * 1.0185 ** i),
  );
  const steps = rippling.byIndex.rate.slice(0, 4).map((y, k): Series => {
    return { name: `k = ${k}`, colour: k, style: 'line', x: rippling.curves.strain, y };
  });
  const plateaus = [0.8, 0.6, 0.4, 0.3].map((a, colour): Series => {
    const { curves } = exactCurves(resolveModel({ a, kmax: 4, residual: false }), rippling.curves.strain);
    return exactCurve({ curves }, 'stress', { name: `a = ${a}`, colour });
  });
  const logStrain = { ...STRAIN_AXIS, log: true };
  const softening = rates.map(({ model }, i) => stress(model, 10, `k* = ${model.kmax}`, i));
  const damageSeries = (['annealed', 'quenched'] as const).flatMap((disorder) =>
    overTheory(damage[disorder], 'damage', (kmax) => `${disorder}, kmax = ${kmax}`, disorder === 'annealed'),
  );
  return [
    {
      title: 'Damage, a = 0.8',
      caption:
        'Simulated under strain control: annealed with open symbols, quenched with filled ones. Chosen: kmax = 2, 6, 12.',
      panels: [curvePanel('damage', damageSeries, '')],
    },
    {
      title: 'Damage localization, quenched, N = 500',
      caption:
        'Each fiber of one bundle at the strain d_min / a^kmax. The lines are Eq. 8, a lower envelope. Chosen: kmax = 12.',
      panels: [upTo(12.5, fiberPanel(fibers, ''), -0.5)],
    },
    {
      title: 'Failure rate, annealed, no residual stiffness',
      caption:
        'Simulated under strain control, on Eq. 9 with its product running to k. Chosen: a = 0.8, k* = 2, 4, 8, 12.',
      panels: [
        curvePanel('stress', softening, 'Constitutive curves'),
        curvePanel(
          'failureRate',
          overTheory(rates, 'failureRate', (kmax) => `k* = ${kmax}`),
        ),
      ],
    },
    {
      title: 'Maxima on the plateau, annealed, no residual stiffness',
      caption: 'Exact for N → ∞. Chosen: k* = 4, and a logarithmic strain axis, on which the maxima are evenly spaced.',
      panels: [
        { ...curvePanel('stress', plateaus, 'a) Constitutive curves'), x: logStrain },
        {
          title: 'b) Rates of the failures k → k + 1 at a = 0.4',
          x: logStrain,
          y: { label: 'failure rate' },
          series: steps,
        },
      ],
    },
    {
      title: 'Energy dissipation rate',
      caption: 'Simulated under strain control. Chosen: annealed, residual stiffness, a = 0.8, kmax = 8 and 16.',
      panels: [
        curvePanel(
          'dissipationRate',
          overTheory(dissipation, 'dissipationRate', (kmax) => `kmax = ${kmax}`),
          '',
        ),
      ],
    },
  ];
}

function histograms(
  sweep: SweepResult,
  points: [a: number, kmax: number][],
  name: (a: number, kmax: number) => string,
  lastLift = 1,
): Panel {
  const series = points.flatMap(([a, kmax], colour) => {
    const i = cellAt(sweep, a, kmax);
    const shape =
      sweep.cells.regime[i] === 'exponential' ? 'exponential' : (sweep.cells.exponent[i]?.toFixed(2) ?? '?');
    const lift = colour === points.length - 1 ? lastLift : 1;
    const lifted = (values?: Series['y']): Series['y'] => values?.map((value) => value && lift * value) ?? [];
    const look = { name: `${name(a, kmax)}: ${shape}${lift > 1 ? `, times ${lift}` : ''}`, colour };
    return burstsPanel(sweep.results[i], look, true).series.map((each) => ({
      ...each,
      y: lifted(each.y),
      error: lifted(each.error),
    }));
  });
  return { ...histogramPanel(series, ''), slopes: knownSlopes('size', { ...sweep.model, kmax: 2 }) };
}

function burstFigures({ hardening, softening }: Measurements): PaperFigure[] {
  const diagrams = Object.entries(hardening).map(([disorder, sweep]): Panel => {
    const panel = phasePanel(sweep, disorder === 'annealed' ? 'Annealed' : 'Quenched');
    const dry: Series = { name: 'dry bundle', colour: 1, style: 'dots', x: [0], y: [1] };
    return { ...panel, x: { ...panel.x, domain: [-0.03, 0.95] }, series: [...panel.series, dry] };
  });
  const examples: [number, number][] = [[0.1, 1], [0.6, 1], [0.8, 2], [0.8, 8], [0.8, 32]]; // prettier-ignore
  return [
    {
      title: 'Burst sizes, annealed, residual stiffness',
      caption:
        'The legend gives each exponent. Counts are per fiber and sample, but the last is lifted, or it would hide the one before. ' +
        'Bursts of the order of N, which jump a dip or cross the plateau, stay out of the fits.',
      panels: [histograms(hardening.annealed, examples, (a, kmax) => `a = ${a}, kmax = ${kmax}`, 100)],
    },
    {
      title: 'Phase diagram with residual stiffness',
      caption:
        "Measured, where the paper's is a sketch. Each cell shows its exponent. The classes that give the colours are wider than the tolerance of the verdicts.",
      panels: diagrams,
    },
    {
      title: 'Burst sizes, annealed, no residual stiffness',
      caption: 'The legend gives each exponent. Chosen: a = 0.8.',
      panels: [
        histograms(
          softening.annealed,
          [1, 2, 4, 8, 16].map((kmax) => [0.8, kmax]),
          (_, kmax) => `k* = ${kmax}`,
        ),
      ],
    },
  ];
}

export function paperFigures(measurements: Measurements): PaperFigure[] {
  const figures = [...constitutiveFigures(), ...damageFigures(measurements), ...burstFigures(measurements)];
  return figures.map((figure, i) => ({ ...figure, title: `Fig. ${i + 1}. ${figure.title}` }));
}
