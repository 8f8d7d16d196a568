// Reading and writing users' files, with errors that a person can act on.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf, printable } from '../input/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program holds it',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the limit on the size of a file is reached',
  ENAMETOOLONG: 'the name is too long',
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? printable(messageOf(error));
}

/** Takes pipes too, and '-' for standard input, and so has to count as it reads. */
export async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const stats = path === '-' ? undefined : fs.statSync(path);
    if (stats?.isFile() && stats.size > limit) throw new Error(`it is over the limit of ${limit / 2 ** 20} MiB`);
    // In one piece, which takes half the memory.
    if (stats?.isFile() && stats.size > 0) return await fs.promises.readFile(path);
    for await (const chunk of path === '-' ? process.stdin : fs.createReadStream(path, { highWaterMark: 2 ** 20 })) {
      if ((length += chunk.length) > limit) throw new Error(`it is over the limit of ${limit / 2 ** 20} MiB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(`Cannot read ${printable(path)}: ${causeOf(error)}.`);
  }
  return Buffer.concat(chunks);
}

/** Windows refuses to rename or remove a file, with one of these codes, while a virus scanner is reading it. */
const REFUSALS = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 600];

/** Tries again for two seconds. It blocks, so that one save is over before the next begins. */
function patiently(action: () => void): void {
  for (const milliseconds of RETRY_MILLISECONDS) {
    try {
      return action();
    } catch (error) {
      if (!REFUSALS.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  }
  action();
}

/** Removes a file that is no longer needed, if it can. */
export function discard(path: string): void {
  try {
    patiently(() => fs.rmSync(path, { force: true }));
  } catch {
    // A file left over is no reason to stop a run, or to hide the error that did.
  }
}

/** A link is written through, not replaced. */
function targetOf(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}

function draftPrefix(target: string): string {
  return `.${[...basename(target)].slice(0, 50).join('')}.`;
}

/** Not by process number: tasks on two nodes can share both it and the folder. */
function draftOf(target: string): string {
  return join(dirname(target), `${draftPrefix(target)}${Math.random().toString(36).slice(2)}.draft`);
}

/** Tries it for real, since permissions alone do not tell. */
export function refuseUnwritable(path: string, flag: string): void {
  try {
    const found = fs.statSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new Error(found.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
    if (found) fs.accessSync(path, fs.constants.W_OK);
    const draft = draftOf(targetOf(path));
    fs.writeFileSync(draft, '', { flag: 'wx' });
    discard(draft);
  } catch (error) {
    throw new InputError(`${flag} ${printable(path)} cannot be written: ${causeOf(error)}.`);
  }
}

/** What a process that was killed in the middle of a write has left beside `path`. */
export function removeDrafts(path: string): void {
  const target = targetOf(path);
  // The whole name: draftPrefix cuts a long one, and could then match the live draft of another shard.
  const [folder, prefix] = [dirname(target), `.${basename(target)}.`];
  for (const name of fs.readdirSync(folder)) {
    if (name.startsWith(prefix) && /^\w+\.draft$/.test(name.slice(prefix.length))) discard(join(folder, name));
  }
}

/** A long text comes in pieces, so that it is never in memory as a whole. */
export type Content = string | Uint8Array | (() => Iterable<string>);

/** Creates a file or adds to it, and removes it unless all of it reaches the disk. */
export function writeNew(path: string, content: Content, mode?: number, flags: 'wx' | 'a' = 'wx'): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    try {
      for (const piece of typeof content === 'function' ? content() : [content]) fs.writeFileSync(descriptor, piece);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    discard(path);
    throw error;
  }
}

/**
 * A file that is written under another name, and then takes its place. So the file is the old one or the new one,
 * whenever the process or the disk gives out. Not write-file-atomic, which takes the short write of a nearly full disk
 * for a whole one.
 */
export class Draft {
  private readonly name: string;
  private begun = false;

  constructor(private readonly path: string) {
    this.name = draftOf(targetOf(path));
  }

  append(content: Content): void {
    const mode = (): number | undefined => fs.statSync(this.path, { throwIfNoEntry: false })?.mode;
    this.attempt(() => writeNew(this.name, content, mode(), this.begun ? 'a' : 'wx'));
    this.begun = true;
  }

  /** `path` is in the folder of the one that the draft was begun for. */
  finish(path = this.path): void {
    this.attempt(() => patiently(() => fs.renameSync(this.name, targetOf(path))));
  }

  abandon(): void {
    discard(this.name);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.abandon();
      const kept = fs.existsSync(this.path) ? ' What was last saved there is whole.' : '';
      throw new Error(`Cannot write ${printable(this.path)}: ${causeOf(error)}.${kept}`, { cause: error });
    }
  }
}

export function writeWhole(path: string, content: Content): void {
  const draft = new Draft(path);
  draft.append(content);
  draft.finish();
}

export function makeFolder(path: string, flag: string): void {
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`${flag} ${printable(path)} cannot be made a folder: ${causeOf(error)}.`);
  }
}
