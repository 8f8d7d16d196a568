// Reading and writing users' files, with errors that a person can act on.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf, printable } from '../model/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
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
    for await (const chunk of path === '-' ? process.stdin : fs.createReadStream(path, { highWaterMark: 2 ** 20 })) {
      if ((length += chunk.length) > limit) throw new Error(`it is over the limit of ${limit / 2 ** 20} MiB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(`Cannot read ${printable(path)}: ${causeOf(error)}.`);
  }
  return Buffer.concat(chunks);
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
    fs.rmSync(draft);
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
    if (name.startsWith(prefix) && /^\w+\.draft$/.test(name.slice(prefix.length)))
      fs.rmSync(join(folder, name), { force: true });
  }
}

/**
 * The file is the old one or the new one, whenever the process or the disk gives out. Not write-file-atomic, which
 * takes the short write of a nearly full disk for a whole one.
 */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const target = targetOf(path);
  const draft = draftOf(target);
  try {
    const descriptor = fs.openSync(draft, 'wx', fs.statSync(target, { throwIfNoEntry: false })?.mode);
    try {
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    const kept = fs.existsSync(target) ? ' What was last saved there is whole.' : '';
    throw new Error(`Cannot write ${printable(path)}: ${causeOf(error)}.${kept}`, { cause: error });
  }
}

function stampOf(path: string): string {
  const found = fs.statSync(path, { throwIfNoEntry: false });
  return found ? `${found.ino} ${found.size} ${found.mtimeMs}` : '';
}

/** A result's file. If something else writes there meanwhile, it moves aside: two runs would wipe out each other's work. */
export class ResultFile {
  private stamp: string;

  constructor(
    public path: string,
    private readonly onNotice?: (notice: string) => void,
  ) {
    this.stamp = stampOf(path);
  }

  private isOwn(): boolean {
    return [this.stamp, ''].includes(stampOf(this.path));
  }

  write(content: string): void {
    if (!this.isOwn()) {
      const taken = this.path;
      this.path = taken.replace(/\.\w+$/, `.${process.pid}-${Date.now().toString(36)}$&`);
      this.onNotice?.(`Something else has written ${printable(taken)}, so this run goes to ${printable(this.path)}.`);
    }
    writeWhole(this.path, content);
    this.stamp = stampOf(this.path);
  }

  remove(): void {
    if (this.isOwn()) fs.rmSync(this.path, { force: true });
  }
}
