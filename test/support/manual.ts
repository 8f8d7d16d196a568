// Reads the examples out of the manual, and runs them.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { cli } from './cli.js';

export const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

export const textOf = (page) => readFileSync(page, 'utf8').replaceAll('\r\n', '\n');

export const blocks = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1]);

/** The arguments of each `fiberburst` command. Quotes hold a word together. */
export const commandsOf = (page) =>
  blocks(page, 'sh')
    .flatMap((block) => block.match(/(?<=^fiberburst ).*/gm) ?? [])
    .map((line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", '')));

/** Runs the commands of a page in turn. Each must succeed. */
export async function printedBy(page, cwd) {
  let printed = '';
  for (const command of commandsOf(page)) {
    const { code, stdout, stderr } = await cli(command, { cwd });
    expect(code, stderr).toBe(0);
    printed += stdout;
  }
  return printed;
}

/** Lets programs in that folder import the package. */
export function linkPackage(folder) {
  mkdirSync(join(folder, 'node_modules'));
  // On Windows a junction needs no privilege, as a symbolic link does. Other systems ignore the word.
  symlinkSync(resolve('.'), join(folder, 'node_modules/fiberburst'), 'junction');
}
