import { InputError } from '../../model/errors.js';
import { plot } from '../../node/analyse.js';
import type { Command } from '../command.js';

export const plotCommand: Command = {
  describe: 'One figure from any results, as SVG or PNG',
  example: 'one.json two.json --out both.svg',
  files: 'many',
  async run(options, { files }) {
    const toFile = 'out' in options || 'plot' in options;
    if (!toFile && process.stdout.isTTY) throw new InputError('plot needs --out with an .svg or .png file, or a pipe.');
    const svg = await plot(files, options);
    return toFile ? '' : svg;
  },
};
