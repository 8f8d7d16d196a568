// Serves the built page on 127.0.0.1, and the results of a folder. The page's files are read once.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { unescape } from 'node:querystring';
import { pipeline } from 'node:stream/promises';
import type { Demo } from '../commands/common/machine.js';
import { InputError, printable } from '../input/errors.js';
import { causeOf } from './files.js';
import { listResults, openResult } from './folder.js';
import { PACKAGE } from './package.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** Any port, since a tunnel may end on another. A foreign name is a web site that points its own at this computer. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

function filesOfPage(hasFolder: boolean): Map<string, Buffer | string> {
  const site = new URL('dist/site/', PACKAGE);
  const files = new Map<string, Buffer | string>(
    readdirSync(site).map((name) => [`/${name}`, readFileSync(new URL(name, site))]),
  );
  if (hasFolder) files.set('/index.html', String(files.get('/index.html')).replace('<html', '<html data-folder'));
  return files;
}

async function answer(
  { url = '', method, headers }: IncomingMessage,
  response: ServerResponse,
  files: Map<string, Buffer | string>,
  folder?: string,
): Promise<unknown> {
  const begin = (status: number, type = 'text/plain'): ServerResponse =>
    response.writeHead(status, {
      'content-type': type,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-cache',
    });
  if (!LOOPBACK_HOST.test(headers.host ?? '')) return begin(403).end('Open the page as 127.0.0.1 or localhost.\n');
  if (method !== 'GET' && method !== 'HEAD') return begin(405).end('This server only reads.\n');
  const path = url.split('?')[0].replace(/^\/$/, '/index.html');
  if (files.has(path)) return begin(200, TYPES[extname(path)]).end(files.get(path));
  if (folder && path === '/results') {
    const list = JSON.stringify(await listResults(folder));
    return begin(200, 'application/json').end(list);
  }
  const [, name] = /^\/results\/(.+)$/.exec(path) ?? [];
  const result = folder && name && (await openResult(folder, unescape(name)));
  if (result) return pipeline(result.createReadStream({ start: 0 }), begin(200, 'application/json'));
  return begin(404).end('Only the page and the results of its folder are served.\n');
}

export async function servePage(port: number, folder?: string, signal?: AbortSignal): Promise<Demo> {
  signal?.throwIfAborted();
  if (folder !== undefined) {
    await listResults(folder).catch((error) => {
      throw new InputError(`The folder ${printable(folder)} cannot be read: ${causeOf(error)}.`);
    });
  }
  const files = filesOfPage(folder !== undefined);
  const server = (await import('node:http')).createServer((request, response) => {
    answer(request, response, files, folder).catch((error) => {
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end(`The folder cannot be read: ${causeOf(error)}`);
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use by another program' : `cannot be used: ${causeOf(error)}`;
    throw new InputError(`--port ${port} ${cause}. Choose another, or --port 0 for any free one.`);
  });
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  signal?.addEventListener('abort', close);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}
