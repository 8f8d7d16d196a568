// What commands may ask of the computer that they run on. src/node/machine.ts supplies it.
import type { Canvas, Figure } from '../../figures/figure.js';
import type { Format } from '../../figures/format.js';

/** A running server of the page. */
export interface Demo {
  /** Its address, on 127.0.0.1. */
  url: string;
  /** Ends the server and its connections. */
  close(): Promise<void>;
}

/** A result in the folder of a running server. `modified` is in milliseconds since 1970. */
export interface Listed {
  name: string;
  bytes: number;
  modified: number;
}

export interface Machine {
  /** Such as "Node 20.20.2, linux x64". */
  runtime: string;
  /** What the WebGPU library needs of this system. */
  webGpuNeeds: string;
  /** '-' is standard input. */
  readBytes(path: string, limit: number): Promise<Uint8Array>;
  /** These three throw an InputError, before any work is done. */
  refuseUnwritable(path: string, flag: string): void;
  refuseOverwrite(path: string): void;
  makeFolder(path: string, flag: string): void;
  pathIn(folder: string, name: string): string;
  write(path: string, text: string): void;
  /** `onScreen` holds where the format gives no width. */
  toSvg(figure: Figure, format?: Format, onScreen?: Canvas): Promise<string>;
  /** As SVG, PNG or PDF, by the path's ending. */
  writeFigure(path: string, svg: string): Promise<void>;
  servePage(port: number, folder?: string, signal?: AbortSignal): Promise<Demo>;
}

export function machineOf({ machine }: { machine?: Machine }): Machine {
  if (!machine) throw new Error('This command needs files, which a page does not have.');
  return machine;
}
