// With `node --import`, prints the peak memory of the process as it exits, in megabytes.
import { existsSync, readFileSync } from 'node:fs';

process.on('exit', () => {
  // On Linux, maxRSS starts from that of the parent process.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  const kibibytes = /VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
  process.stderr.write(`peak ${Math.round((1024 * kibibytes) / 1e6)}\n`);
});
