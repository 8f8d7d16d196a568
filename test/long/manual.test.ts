// The commands of the manual that take too long for `npm test`.
import { expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { printedBy } from '../support/manual.js';

const file = scratch();

test.each([
  ['sharing', /apparent/],
  ['observables', /Exponent +3\.[67].*\nExact +exponent 3\.79?/],
  ['figures', /mean-field/],
])('the commands of docs/%s.md run, and print what it says', async (page, words) => {
  expect(await printedBy(`docs/${page}.md`, file())).toMatch(words);
});
