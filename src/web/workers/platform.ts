// The engine's surroundings in a browser.
/// <reference types="vite/client" />
import { findExperiment } from '../../commands/index.js';
import { openable } from '../../engine/gpu/adapter.js';
import { type Adapter, isSoftware, type Platform, type Thread } from '../../engine/platform.js';

const SHADERS = import.meta.glob<string>('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

async function findAdapter(gpu: GPU | undefined): Promise<Adapter[]> {
  const request = async (): Promise<GPUAdapter | null> =>
    gpu?.requestAdapter({ powerPreference: 'high-performance' }) ?? null;
  const info = (await request().catch(() => null))?.info;
  if (!info) return [];
  const name = info.description || `${info.vendor} ${info.architecture}`.trim() || 'WebGPU';
  return [openable({ name, api: 'browser', software: info.isFallbackAdapter || isSoftware(name), request })];
}

function threadOn(worker: Worker): Thread {
  return {
    post: (message) => worker.postMessage(message),
    listen(onMessage, onError) {
      worker.onmessage = ({ data }) => onMessage(data);
      worker.onerror = ({ message }) => onError(new Error(message || 'A worker did not start.'));
    },
    stop: () => worker.terminate(),
  };
}

export function browserPlatform(gpu: GPU | undefined, newWorker: () => Worker): Platform {
  const advice = 'WebGPU needs a recent browser, and a page from https or 127.0.0.1. The CPU workers do not.';
  const found = findAdapter(gpu).then((adapters) => ({ adapters, advice }));
  return {
    cores: navigator.hardwareConcurrency || 2,
    adapters: () => found,
    shader: (name) => SHADERS[`../../../shaders/${name}.wgsl`],
    spawnThread: () => threadOn(newWorker()),
    experiment: findExperiment,
  };
}
