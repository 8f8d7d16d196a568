// The commands of the manual that take too long for `npm test`.
import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { commandsOf } from '../support/manual.js';

const file = scratch();

test.each([
  ['sharing', /apparent/],
  ['observables', /Exponent +3\.[67].*\nExact +exponent 3\.79?/],
  ['figures', /mean-field/],
])('the commands of docs/%s.md run, and print what it says', async (page, words) => {
  let printed = '';
  for (const command of commandsOf(`docs/${page}.md`)) {
    const { code, stdout, stderr } = await cli(command, { cwd: file() });
    expect(code, stderr).toBe(0);
    printed += stdout;
  }
  expect(printed).toMatch(words);
});
