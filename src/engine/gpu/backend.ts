// The GPU backend: batches on one adapter, with a new device or a smaller batch after a fault.
import { messageOf } from '../../input/errors.js';
import type { Kernel, Task } from '../experiment.js';
import type { AdapterInfo, Backend, BatchControl, BatchLimits, Platform, WebGpuAdapter } from '../platform.js';
import type { SampleRange, Tally } from '../tally.js';
import { Batch } from './batch.js';
import { Device, DeviceFault } from './device.js';
import { Feeders } from './feeders.js';
import { Pace } from './pace.js';
import { kernelSource } from './source.js';
import { FULL_GPU_LANES, MAX_WORKGROUPS } from './workbench.js';

/** Faults in a row, with no batch finished between them. */
const MAX_RETRIES = 5;
/** Each is a thread with memory of its own. */
const MOST_FEEDERS = 16;

/** The bundles that one core of a software adapter runs side by side. */
export function vectorLanes({ name }: AdapterInfo): number {
  return Number(/(\d+).bits/.exec(name)?.[1] ?? 256) / 32;
}

export class GpuBackend implements Backend {
  readonly origin: Backend['origin'];
  readonly concurrency = 1;
  private readonly pace = new Pace();
  private readonly feeders: Feeders;
  /** The task that the pace was learnt on, as JSON: a task may arrive as a new copy each time. */
  private pacedTask = '';
  private mostSamples: number;
  private latestSamples = 1;
  private retries = 0;
  private unrolls = true;

  constructor(
    private readonly platform: Platform,
    private readonly adapter: WebGpuAdapter,
    private device: Device,
  ) {
    this.origin = { backend: 'gpu', adapter: adapter.name, software: adapter.software };
    this.mostSamples = adapter.software ? 2 ** 18 : 2 ** 20;
    // A software adapter needs the cores itself, and is far slower than one feeder.
    this.feeders = new Feeders(platform, adapter.software ? 1 : Math.min(platform.cores, MOST_FEEDERS));
  }

  /** Mesa's shader cache ignores the vector width, so the workgroup's size also keeps the two builds apart. */
  private workgroup({ lanes }: Kernel): number {
    if (!this.adapter.software) return 64;
    return vectorLanes(this.adapter) * (lanes.each === 'fiber' || lanes.each === 'share' ? 4 : 1);
  }

  private pipeline(kernel: Kernel): Promise<GPUComputePipeline> {
    return this.device.pipeline(kernelSource(kernel, this.workgroup(kernel), this.platform.shader));
  }

  private async kernelOf(task: Task): Promise<Kernel> {
    return (await this.platform.experiment(task.experiment)).kernel(task);
  }

  async prepare(task: Task): Promise<void> {
    await this.pipeline(await this.kernelOf(task));
  }

  async batchLimits(task: Task): Promise<BatchLimits> {
    const { latency, wary, work } = this.pace;
    const kernel = await this.kernelOf(task);
    const { lanes } = kernel;
    if (lanes.each === 'fiber') {
      return { least: Math.min(lanes.leastSamples, this.mostSamples), most: this.mostSamples, latency };
    }
    const workgroup = this.workgroup(kernel);
    if (lanes.each === 'slab') {
      const filling = this.adapter.software ? workgroup * this.platform.cores : FULL_GPU_LANES;
      const least = Math.min(Math.ceil(filling / lanes.perSample), this.mostSamples);
      return { least, most: this.mostSamples, latency };
    }
    const memory = Math.min(this.device.largestBuffer, this.adapter.software ? 2 ** 27 : 2 ** 30);
    const bundles = Math.max(1, Math.floor(memory / lanes.bytes));
    if (lanes.each === 'share') {
      const most = Math.min(bundles, this.mostSamples, MAX_WORKGROUPS);
      const filling = this.adapter.software ? this.platform.cores : FULL_GPU_LANES / workgroup;
      return { least: Math.min(most, filling), most, latency };
    }
    const fitting = bundles < workgroup ? bundles : workgroup * Math.floor(bundles / workgroup);
    // Below the least steps of every lane, only fewer lanes make a round shorter.
    const paced = wary ? Math.max(workgroup, Math.floor(work / lanes.leastSteps)) : Infinity;
    const most = Math.min(fitting, this.mostSamples, workgroup * MAX_WORKGROUPS, paced);
    if (this.adapter.software) return { least: Math.min(most, workgroup * this.platform.cores), most, latency };
    // A real GPU is busy only with many more lanes in flight than it has cores.
    return { least: Math.min(most, 2 ** 15), most, latency, mayHaveMoreLanes: true };
  }

  async run(task: Task, samples: SampleRange, control: BatchControl): Promise<Tally> {
    const { device, pace, feeders, unrolls } = this;
    const experiment = await this.platform.experiment(task.experiment);
    const kernel = experiment.kernel(task);
    const workgroup = this.workgroup(kernel);
    const taskText = JSON.stringify(task);
    if (taskText !== this.pacedTask) pace.startTask();
    this.pacedTask = taskText;
    this.latestSamples = samples[1] - samples[0];
    pace.latency = await device.latency();
    const batch = new Batch(device, await this.pipeline(kernel));
    try {
      const bench = { ...control, device, batch, pace, feeders, workgroup, unrolls, software: this.adapter.software };
      const tally = await experiment.onGpu(task, samples, bench);
      this.retries = 0;
      return tally;
    } catch (error) {
      feeders.stop();
      throw error;
    } finally {
      batch.release();
    }
  }

  async recover(error: unknown): Promise<string> {
    if (!(error instanceof DeviceFault)) throw error;
    let cause = error.message;
    // The watchdog may have been the cause.
    if (error.fault === 'lost') this.pace.backOff();
    while (++this.retries <= MAX_RETRIES) {
      if (error.fault === 'loops') {
        this.unrolls = false;
        return `${cause} Going on with shorter dispatches.`;
      }
      if (error.fault === 'memory') {
        this.mostSamples = Math.ceil(this.latestSamples / 4);
        return `${cause} Going on with batches of ${this.mostSamples} samples.`;
      }
      this.device.close();
      // A driver that is resetting needs a moment.
      await new Promise((resolve) => setTimeout(resolve, 100 * (2 ** this.retries - 2)));
      try {
        this.device = await Device.open(this.adapter);
        return `${cause} Going on with a new device.`;
      } catch (refusal) {
        cause = `${error.message} No new one could be had: ${messageOf(refusal)}`;
      }
    }
    throw new Error(`${cause} Gave up after ${MAX_RETRIES} more tries.`);
  }

  close(): void {
    this.feeders.stop();
    this.device.release(this.adapter);
  }
}
