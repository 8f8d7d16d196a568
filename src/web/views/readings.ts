// The numbers beside the histogram.
import { exponentOfSpectrum } from '../../analysis/exact-exponent.js';
import { classify, formatExponent, REGIME_NAMES, WHY_NO_ERROR } from '../../analysis/regime.js';
import { sizesOfResult } from '../../commands/bursts/histograms.js';
import { obstacleToShader } from '../../commands/bursts/precision.js';
import { burstsTally } from '../../commands/bursts/result.js';
import type { BurstsResult } from '../../commands/bursts/schema.js';
import { judgeStrength } from '../../commands/bursts/strength.js';
import { describeAdapter } from '../../engine/choose.js';
import { formatCount } from '../../input/options.js';
import type { Spectrum } from '../../theory/spectrum.js';
import { hasRange } from '../../theory/strain-range.js';
import { byId, element } from '../dom.js';
import type { Settings } from '../settings.js';
import { inPageWords } from '../wording.js';

type Reading = [name: string, value: string, remark: string];

function exponentReading(result: BurstsResult, spectrum: Spectrum | undefined): Reading {
  const { exponent, error, regime, min, max } = classify(sizesOfResult(result));
  if (exponent === null || min === null || max === null) return ['Exponent', '…', 'too few bursts'];
  if (regime === 'exponential')
    return ['Exponent', 'none', `The sizes fall off exponentially. The largest is ${result.bursts.size.at(-1)}.`];
  const remark = `${error === null ? WHY_NO_ERROR : REGIME_NAMES[regime]}, for sizes ${min}\u00a0to\u00a0${max}`;
  const exact = spectrum && exponentOfSpectrum(spectrum, { min, max });
  const limit = typeof exact === 'number' ? `; ${exact.toFixed(3)} for N\u00a0→\u00a0∞` : '';
  return ['Exponent', formatExponent(exponent, error), remark + limit];
}

/** In the order in which the worker's `bursts` job decides. */
function whyOnThreads(result: BurstsResult, { backend, method }: Settings): string {
  const { model } = result;
  if (backend === 'cpu') return 'in double precision';
  if (navigator.gpu && (model.sharing || hasRange(result))) return 'which suit this run better than the GPU.';
  const obstacle = !model.sharing && obstacleToShader(model, method);
  const reason = obstacle ? `${obstacle} for the GPU's single precision` : 'This browser has no WebGPU';
  return `${reason}, so the processor does the work.`;
}

function strengthReading(result: BurstsResult): Reading | null {
  const { strength, withheld } = judgeStrength(result.model, burstsTally(result));
  if (!strength) return withheld ? ['Strength', 'none given', withheld] : null;
  const spread = strength.sd === null ? 'of one bundle' : `with a spread of ${strength.sd.toPrecision(2)}`;
  return ['Strength', strength.mean.toPrecision(4), withheld ? `in these samples; ${withheld}` : spread];
}

function readingsOf(result: BurstsResult | undefined, spectrum: Spectrum | undefined, settings: Settings): Reading[] {
  if (!result) return ['Exponent', 'Speed', 'Computed on'].map((name) => [name, '…', '']);
  const { run, samples } = result;
  const readings: (Reading | null)[] = [
    exponentReading(result, spectrum),
    strengthReading(result),
    ['Speed', run.seconds > 0 ? formatCount(samples / run.seconds) : '…', 'bundles a second'],
    run.backend === 'gpu'
      ? ['Computed on', 'WebGPU', describeAdapter(run)]
      : ['Computed on', 'CPU threads', whyOnThreads(result, settings)],
  ];
  return readings.filter((reading) => reading !== null);
}

export function showReadings(
  result: BurstsResult | undefined,
  spectrum: Spectrum | undefined,
  settings: Settings,
): void {
  const readings = readingsOf(result, spectrum, settings).map(([name, value, remark]) =>
    element('div', {}, element('dt', {}, name), element('dd', {}, element('b', {}, value), inPageWords(remark))),
  );
  byId('readings').replaceChildren(...readings);
}
