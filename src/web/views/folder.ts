// The results in the folder of `demo FOLDER`. The server is asked again and again, so that a running job is followed.
import type { Listed } from '../../commands/common/machine.js';
import { messageOf } from '../../input/errors.js';
import { byId } from '../dom.js';

const POLL_MS = 1500;

/** The server says so in the page itself, so that a static site asks for nothing. */
export const HAS_FOLDER = document.documentElement.hasAttribute('data-folder');

async function get(path: string): Promise<Response> {
  const response = await fetch(path, { cache: 'no-store' });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function fetchResult(name: string): Promise<File> {
  return new File([await (await get(`results/${encodeURIComponent(name)}`)).blob()], name);
}

/** `onList` gets the results, newest first, whenever the view is on the screen. */
export async function watchFolder(onList: (results: Listed[]) => Promise<void>): Promise<void> {
  for (;;) {
    try {
      if (!byId('files').hidden && !document.hidden) {
        const results: Listed[] = await (await get('results')).json();
        byId('folder-status').textContent =
          `The server's folder holds ${results.length || 'no'} result${results.length === 1 ? '' : 's'}. A running job is followed as it saves.`;
        await onList(results);
      }
    } catch (error) {
      byId('folder-status').textContent =
        `The server does not answer (${messageOf(error)}). Is the tunnel still open? The page keeps trying.`;
    }
    await new Promise((resolve) => setTimeout(resolve, byId('files').hidden ? 100 : POLL_MS));
  }
}
