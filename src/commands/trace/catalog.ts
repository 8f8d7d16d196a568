// Lists the bursts of one bundle or of many, column by column.
import { InputError } from '../../input/errors.js';
import { formatCount } from '../../input/options.js';
import type { Model } from '../../model/model.js';
import type { Columns } from '../../tables/csv.js';
import type { ThresholdSource } from '../bursts/cpu/direct.js';
import { LatticeRecorder } from './lattice.js';
import { BURST_FIELDS, type BurstRecord, BurstRecorder, GIVEN_TIE, type Recorder } from './recorder.js';
import type { TraceResult } from './schema.js';

/** A result is read as one JSON text, and must fit into memory as such. */
const MAX_BURSTS = 4e6;
const ROWS_PER_WRITE = 2 ** 16;
/** About a hundredth of a second. */
const failuresPerStep = ({ sharing, fibers }: Model): number => (sharing ? 2 ** 21 / fibers : 2 ** 16);

export type BurstList = Record<keyof BurstRecord | 'sample', number[]>;

function emptyList(): BurstList {
  return { sample: [], size: [], stress: [], strain: [], strainAfter: [], energy: [], duration: [] };
}

/** Perimeter sharing has no generations. */
export function withoutDurations<List extends { duration?: number[] }>(model: Model, list: List): List {
  const { duration, ...rest } = list;
  return model.sharing?.name === 'perimeter' ? (rest as List) : list;
}

/** The CSV of a catalog. */
export function catalogColumns({
  sample = [],
  size,
  duration,
  energy,
  stress,
  strain,
}: TraceResult['bursts']): Columns {
  return { sample, size, ...(duration && { duration }), energy, stress, strain };
}

export interface CatalogJob {
  model: Model;
  firstSample: number;
  samples: number;
  sourceOf(sample: number): ThresholdSource;
  /** The thresholds are the user's own. */
  given: boolean;
  tidy(value: number): number;
  /** With it, the bursts go there, and only those of the first bundle stay listed. */
  writeRows?: (rows: Columns) => void;
}

export class Catalog {
  readonly bursts = emptyList();
  readonly collapses = emptyList();
  /** Listed or written. */
  count = 0;
  private unwritten = emptyList();

  constructor(readonly job: CatalogJob) {}

  /** Loads every bundle to its end, and yields the share done. */
  *steps(): Generator<number, void> {
    const { model, firstSample, samples, sourceOf, given } = this.job;
    let reported = 0;
    for (let sample = firstSample; sample < firstSample + samples; sample++) {
      const onBurst = (burst: BurstRecord): void => this.add(sample, burst, recorder.finished && !model.residual);
      const recorder: Recorder = model.sharing
        ? new LatticeRecorder(model, sourceOf(sample), onBurst, given)
        : new BurstRecorder(model, sourceOf(sample), onBurst, given ? GIVEN_TIE : 0);
      while (!recorder.finished) {
        recorder.advance();
        const failures = (sample - firstSample) * model.fibers * model.kmax + recorder.failures;
        if (failures < reported + failuresPerStep(model)) continue;
        reported = failures;
        yield failures / (samples * model.fibers * model.kmax);
      }
      // Soon, rather than after minutes of work.
      const done = sample - firstSample + 1;
      if (done >= 16 && (this.count / done) * samples > 2 * MAX_BURSTS && !this.job.writeRows) this.refuse();
    }
    this.write();
  }

  private add(sample: number, burst: BurstRecord, isCollapse: boolean): void {
    const { writeRows, firstSample } = this.job;
    if (!writeRows || sample === firstSample) this.append(isCollapse ? this.collapses : this.bursts, sample, burst);
    if (isCollapse) return;
    this.count++;
    if (this.bursts.size.length > MAX_BURSTS) this.refuse();
    if (writeRows) this.append(this.unwritten, sample, burst);
    if (this.unwritten.size.length === ROWS_PER_WRITE) this.write();
  }

  private append(list: BurstList, sample: number, burst: BurstRecord): void {
    list.sample.push(sample);
    for (const name of BURST_FIELDS) list[name].push(this.job.tidy(burst[name]));
  }

  private write(): void {
    this.job.writeRows?.(catalogColumns(withoutDurations(this.job.model, this.unwritten)));
    this.unwritten = emptyList();
  }

  private refuse(): never {
    const inFirstBundle = this.bursts.sample.at(-1) === this.job.firstSample;
    const remedy = inFirstBundle ? 'Use fewer --fibers.' : 'With --out to a .csv file, a catalog may have any length.';
    throw new InputError(`trace lists at most ${formatCount(MAX_BURSTS)} bursts. ${remedy}`);
  }
}
