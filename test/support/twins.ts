// Runs a model on a shader and on its twin, and lists what differs by more than chance.
import { QUANTITIES } from '../../src/analysis/quantities.js';
import { classWindowOf } from '../../src/commands/bursts/class-window.js';
import { histogramOf } from '../../src/commands/bursts/histograms.js';
import { bursts, InputError } from '../../src/index.js';
import { formatNamed } from '../../src/input/named.js';
import { errorOfTotal } from '../../src/numerics/counts.js';
import { clamp, sum } from '../../src/numerics/numerics.js';
import { countInOctave } from './observables.js';
import { burstsInSlabs } from './slabs.js';
import { T } from './statistics.js';

/** The accuracy that docs/methods.md states for the shaders: of a count, and of a strength. */
const COUNT_ACCURACY = 0.005;
const STRENGTH_ACCURACY = 1e-4;

/** Those in which either result has a burst. */
function octavesOf(results) {
  return QUANTITIES.flatMap((of) => {
    const values = results.flatMap((result) => histogramOf(result, of)?.size ?? []);
    return [...new Set(values.map((value) => 2 ** Math.floor(Math.log2(value))))].map((from) => ({ of, from }));
  });
}

/** For each quantity: its value in each block, and what may differ beyond the noise. */
function quantitiesOf(result, wanted) {
  const blocks = Object.fromEntries(QUANTITIES.map((of) => [of, histogramOf(result, of)?.blocks]));
  const octaves = wanted.map(({ of, from }) => {
    const parts = blocks[of].map((block) => countInOctave(block, from));
    return { name: `${of} from ${from}`, parts, allowance: COUNT_ACCURACY * sum(parts) };
  });
  const [collapse, strength] = [result.blocks.collapseFailures, result.blocks.strength.map(Number)];
  return [
    ...octaves,
    { name: 'failures in the collapse', parts: collapse, allowance: COUNT_ACCURACY * sum(collapse) },
    { name: 'strength', parts: strength, allowance: STRENGTH_ACCURACY * sum(strength) },
  ];
}

/** Block by block, so that where both draw the same numbers their common noise drops out. */
function disagreementsOf(shader, twin) {
  const octaves = octavesOf([shader, twin]);
  const expected = quantitiesOf(twin, octaves);
  return quantitiesOf(shader, octaves).flatMap(({ name, parts }, i) => {
    const differences = parts.map((part, b) => part - expected[i].parts[b]);
    const allowed = T * errorOfTotal(differences, twin.blocks.samples) + expected[i].allowance;
    return Math.abs(sum(differences)) <= allowed ? [] : [`${name}: ${sum(parts)} against ${sum(expected[i].parts)}`];
  });
}

/** With `slabFailures` in `run`, the shader cuts the bundles into slabs of so many failures. */
export async function compareWithTwin(model, method, run, failures = 5e6) {
  // Each class that empties costs as much as a failure in every class of the window.
  const cost = (model.fibers + classWindowOf(model)) * model.kmax;
  const samples = 32 * Math.round(clamp(failures / cost / 32, 2, 256));
  const job = { ...model, method, samples };
  const shader = await (run.slabFailures ? burstsInSlabs : bursts)({ ...job, ...run }).catch((error) => error);
  if (
    shader instanceof InputError &&
    /single precision|--measure energy|double can hold|even for double|gamma is too|The shader takes/.test(
      shader.message,
    )
  )
    return { refused: true, disagreements: [] };
  const found =
    shader instanceof Error ? [shader.message] : disagreementsOf(shader, await bursts({ ...job, backend: 'cpu' }));
  const name = JSON.stringify({ ...job, dist: formatNamed(model.dist) });
  return { refused: false, disagreements: found.length > 0 ? [name, ...found] : [] };
}
