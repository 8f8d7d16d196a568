import { demo } from '../../node/demo.js';
import { type Command, summarized } from '../command.js';

export const demoCommand: Command = {
  describe: 'Serves the interactive page on 127.0.0.1',
  example: '--port 8160',
  stoppable: true,
  run: summarized(
    async (options) => ({ url: (await demo(options)).url }),
    ({ url }) => [`The page is at ${url} until you press Ctrl+C.`],
  ),
};
