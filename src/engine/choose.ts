// Chooses and opens the backend of a job.
import { InputError, messageOf, quoted } from '../input/errors.js';
import { formatCount } from '../input/options.js';
import { modelPhrases } from '../model/model.js';
import { beatsThreads, type Workload, worthSeekingAdapters } from './costs.js';
import { CpuBackend } from './cpu/threads.js';
import type { Task } from './experiment.js';
import type { Adapter, Backend, Platform } from './platform.js';

export interface BackendChoice {
  backend: 'auto' | 'gpu' | 'cpu';
  /** Part of the name of the adapter to use. */
  adapter?: string;
  /** The adapter to use if it is there, as a resumed run has it. */
  recordedAdapter?: string;
  requireGpu?: boolean;
  threads?: number;
}

/** The rest is left for the program itself and for its results. */
const SHARE_OF_MEMORY = 0.7;

export function describeAdapter({ adapter, software }: { adapter: string | null; software: boolean | null }): string {
  return `${adapter ?? 'several adapters'}${software ? ', a software adapter' : ''}`;
}

/** Why the shaders cannot run one of the tasks, if they cannot. */
function obstacleToShaders({ experiment, tasks }: Workload): string | undefined {
  for (const task of tasks) {
    const lack = experiment.lackOfShader?.(task);
    if (lack) return lack;
    const obstacle = experiment.obstacleToShader?.(task);
    const { fibers, a, kmax } = modelPhrases(task.model);
    if (obstacle)
      return `${obstacle} for the shaders' single precision${tasks.length > 1 ? `, at ${fibers}, ${a}, ${kmax}` : ''}.`;
  }
  return undefined;
}

/** As many as were asked for or as there are cores, unless the memory holds fewer. */
function threadsFor(platform: Platform, choice: BackendChoice, { experiment, tasks, samples }: Workload): number {
  const wanted = choice.threads ?? platform.cores;
  const bytes = Math.max(...tasks.map((task) => experiment.cost(task).threadBytes ?? 0));
  const { memory = Infinity } = platform;
  const fitting = Math.floor((SHARE_OF_MEMORY * memory) / bytes);
  if (fitting >= Math.min(samples, choice.threads ?? 1)) return Math.min(wanted, fitting);
  const [needed, there] = [bytes, memory].map((each) => `${formatCount(each / 2 ** 20)} MB`);
  const remedy = fitting > 0 ? `Use --threads ${fitting}.` : 'Use fewer --fibers.';
  throw new InputError(`With so many --fibers each thread needs ${needed}, and the memory here is ${there}. ${remedy}`);
}

export function adaptersNamed(adapters: Adapter[], name: string): Adapter[] {
  const named = adapters.filter((adapter) => adapter.name.toLowerCase().includes(name.toLowerCase()));
  if (named.length > 0) return named;
  const known = adapters.map((adapter) => adapter.name).join('; ') || 'none';
  throw new InputError(`--adapter ${quoted(name)} matches no adapter here. There is: ${known}.`);
}

/** The adapters that the user's flags allow, best first. */
async function allowedAdapters(platform: Platform, choice: BackendChoice): Promise<Adapter[]> {
  const found = await platform.adapters();
  const adapters = choice.adapter === undefined ? found.adapters : adaptersNamed(found.adapters, choice.adapter);
  const allowed = adapters.filter(({ software }) => !(choice.requireGpu && software));
  if (allowed.length === 0) {
    const software = adapters.map(({ name }) => name).join('; ');
    const cause = software ? `--require-gpu found only software: ${software}.` : 'There is no WebGPU adapter here.';
    throw new Error(`${cause} ${found.advice}`);
  }
  const recorded = ({ name }: Adapter): number => Number(name === choice.recordedAdapter);
  return allowed.toSorted((x, y) => recorded(y) - recorded(x));
}

/** Of the tasks that use the same shader files, the one with the most memory in a lane, which asks the most of a driver. */
function hardestTasks({ experiment, tasks }: Workload): Task[] {
  const kernels = tasks.map((task) => {
    const { files, lanes } = experiment.kernel(task);
    return { task, files: files.join(), bytes: lanes.each === 'fiber' ? 0 : lanes.bytes };
  });
  const smallestFirst = kernels.toSorted((x, y) => x.bytes - y.bytes);
  return [...new Map(smallestFirst.map(({ files, task }) => [files, task])).values()];
}

/** Throws if the adapter gives no device or refuses a kernel, while another backend can still be chosen. */
async function openWithKernels(platform: Platform, adapter: Adapter, workload: Workload): Promise<Backend> {
  const backend = await adapter.open(platform);
  try {
    for (const task of hardestTasks(workload)) await backend.prepare?.(task);
    return backend;
  } catch (error) {
    backend.close();
    throw error;
  }
}

export async function openBackend(
  platform: Platform,
  choice: BackendChoice,
  workload: Workload,
  onNotice?: (notice: string) => void,
): Promise<Backend> {
  const gpuFlag = choice.requireGpu ? '--require-gpu' : choice.adapter !== undefined && '--adapter';
  if (gpuFlag && choice.backend === 'cpu') throw new InputError(`${gpuFlag} cannot go with --backend cpu.`);
  for (const task of workload.tasks) workload.experiment.refuse?.(task);
  const imprecise = obstacleToShaders(workload);

  if (gpuFlag || choice.backend === 'gpu') {
    if (imprecise) throw new InputError(`${imprecise} --backend cpu runs it in double precision.`);
    const [adapter] = await allowedAdapters(platform, choice);
    return adapter.open(platform);
  }

  if (choice.backend === 'auto' && imprecise) onNotice?.(imprecise);
  else if (choice.backend === 'auto' && worthSeekingAdapters(workload)) {
    const { adapters, hint } = await platform.adapters();
    if (adapters.length === 0) return new CpuBackend(platform, threadsFor(platform, choice, workload), hint);
    for (const adapter of adapters) {
      if (!beatsThreads(adapter, workload, platform.cores)) continue;
      try {
        return await openWithKernels(platform, adapter, workload);
      } catch (error) {
        onNotice?.(`${adapter.name} cannot run this job, and is passed over: ${messageOf(error)}`);
      }
    }
  }
  return new CpuBackend(platform, threadsFor(platform, choice, workload));
}
