// The results in the folder that `demo` shows. Nothing else in it, and nothing outside it, can be had from here.
import { constants } from 'node:fs';
import { type FileHandle, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Listed } from '../commands/common/machine.js';

const HEAD_BYTES = 4096;
const RESULT = /[{,]\s*"format"\s*:\s*"fiberburst\//;

async function namesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && /^[^.].*\.json$/i.test(entry.name)).map(({ name }) => name);
}

/** Undefined unless it begins as a result does. A link is not followed, since it may lead anywhere. */
async function openIfResult(path: string): Promise<FileHandle | undefined> {
  const file = await open(path, constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0)).catch(() => undefined);
  const head = await file?.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0).catch(() => undefined);
  if (head && RESULT.test(head.buffer.toString('latin1'))) return file;
  await file?.close();
  return undefined;
}

/** The name is only ever compared with those in the folder. */
export async function openResult(folder: string, name: string): Promise<FileHandle | undefined> {
  return (await namesIn(folder)).includes(name) ? openIfResult(join(folder, name)) : undefined;
}

/** Newest first. */
export async function listResults(folder: string): Promise<Listed[]> {
  const listed: Listed[] = [];
  for (const name of await namesIn(folder)) {
    const file = await openIfResult(join(folder, name));
    const stats = await file?.stat().finally(() => file.close());
    if (stats) listed.push({ name, bytes: stats.size, modified: stats.mtimeMs });
  }
  return listed.sort((x, y) => y.modified - x.modified);
}
