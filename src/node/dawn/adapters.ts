// Every adapter that Dawn can reach, best first, or why there is none.
import { release } from 'node:os';
import { type Adapter, type FoundAdapters, isSoftware } from '../../engine/platform.js';
import { messageOf, printable } from '../../input/errors.js';
import { diagnoseLoading, driverAdvice, driverHint } from './advice.js';
import { DawnBackend } from './backend.js';
import { findEgl } from './environment.js';
import { DawnCrash, dawnProcess } from './process.js';

const { platform, arch } = process;

const APIS = { darwin: ['metal'], win32: ['d3d12'] }[platform as string] ?? ['vulkan', 'opengles'];

function adapterOf(api: string, name: string, threads: number | undefined): Adapter {
  const info = { name, api, software: isSoftware(name) };
  return {
    ...info,
    open: () => DawnBackend.open(info, threads),
    limits: () => dawnProcess(threads).call('limits', [info]),
  };
}

/** Hardware comes first, then llvmpipe, then the slow software adapters. */
function bestFirst<A extends Adapter>(adapters: A[]): A[] {
  const rank = ({ software, name }: Adapter): number => (!software ? 0 : /llvmpipe/.test(name) ? 1 : 2);
  return adapters.toSorted((x, y) => rank(x) - rank(y));
}

function unloadable(error: unknown): FoundAdapters {
  const message = messageOf(error);
  const remedy = diagnoseLoading(message, { platform, arch, release: release() });
  const cause = printable(message.split(/\r?\n/)[0].replace(/\.$/, ''));
  return {
    adapters: [],
    advice: `Dawn, the WebGPU library, will not load: ${cause}. ${remedy} --backend cpu does not need it.`,
    hint: 'The shaders would be faster, but their library Dawn will not load here: see fiberburst doctor.',
  };
}

export async function dawnAdapters(threads: number | undefined): Promise<FoundAdapters> {
  const adapters: Adapter[] = [];
  let crashes = '';
  for (const api of APIS) {
    try {
      const names = await dawnProcess(threads).call('adapterNames', [api]);
      adapters.push(...names.map((name) => adapterOf(api, name, threads)));
    } catch (error) {
      // A broken driver of one API must not hide the adapters of the other.
      if (!(error instanceof DawnCrash)) return unloadable(error);
      crashes += `Looking for ${api} adapters failed. ${error.message} `;
    }
  }
  const advice = crashes + driverAdvice(platform, platform === 'linux' && findEgl() !== undefined);
  return { adapters: bestFirst(adapters), advice, hint: driverHint(platform) };
}
