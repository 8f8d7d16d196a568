// Reads the examples out of the manual.
import { readdirSync, readFileSync } from 'node:fs';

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
