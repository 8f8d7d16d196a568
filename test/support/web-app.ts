// Builds a user's app round `fiberburst/web` with Vite, and runs it in the browser.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { launch } from './browser.js';

/** `folder` has the package in its node_modules. The program is done when it sets the title. */
export async function runApp(folder, program, read) {
  writeFileSync(join(folder, 'index.html'), '<body><script type="module" src="./app.js"></script></body>');
  writeFileSync(join(folder, 'app.js'), program);
  const settings = { root: folder, configFile: false, logLevel: 'error' };
  await build(settings);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await launch({ webgpu: true });
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    await page.goto(server.resolvedUrls.local[0]);
    await Promise.race([failed, page.waitForFunction(() => document.title !== '', null, { timeout: 90_000 })]);
    return await page.evaluate(read);
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
