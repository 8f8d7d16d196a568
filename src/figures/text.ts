// The text of a figure. It only ever enters the document as text nodes.
import { printable } from '../input/errors.js';
import { type Notation, type Run, runsOf } from './notation.js';

export const FONT = "'DejaVu Sans', Verdana, system-ui, sans-serif";

/** In pixels, at 96 an inch. It is just over the 7 pt that journals ask for, and subscripts keep to it too. */
export const SMALLEST_TYPE = 9.4;

export function svgElement(
  document: Document,
  tag: string,
  attributes: Record<string, string | number> = {},
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

export function svgText(
  document: Document,
  text: string | Run[],
  attributes: Record<string, string | number>,
): SVGElement {
  const element = svgElement(document, 'text', attributes);
  let level = 0;
  for (const { text: part, italic, script } of typeof text === 'string' ? runsOf(text) : text) {
    const ownLevel = script ? { sub: 3, sup: -4 }[script] : 0;
    const span = svgElement(document, 'tspan', {
      ...(ownLevel !== level && { dy: ownLevel - level }),
      ...(script && { 'font-size': SMALLEST_TYPE }),
      ...(italic && { 'font-style': 'italic' }),
    });
    span.textContent = printable(part);
    element.append(span);
    level = ownLevel;
  }
  return element;
}

/** On the wide side, since there is no browser to measure it. */
export function widthOf(text: string | Run[], fontSize: number): number {
  const em = (letter: string): number => {
    if (/[ .,:;'|!()iljtfr]/.test(letter)) return 0.38;
    return /[A-Z=<>&mw%@+−→∞]/.test(letter) ? 0.85 : letter >= '\u2e80' ? 1.05 : 0.64;
  };
  const letters = (typeof text === 'string' ? runsOf(text) : text).flatMap((run) => [...run.text]);
  return fontSize * letters.reduce((total, letter) => total + em(letter), 0);
}

/** The words of a label, each as its letters. A blank beside "=" parts no words. */
function wordsOf(runs: Run[]): Run[][] {
  const letters = runs.flatMap((run) => [...run.text].map((text) => ({ ...run, text })));
  const words: Run[][] = [[]];
  letters.forEach((letter, i) => {
    words[words.length - 1].push(letter);
    if (letter.text === ' ' && letters[i - 1]?.text !== '=' && letters[i + 1]?.text !== '=') words.push([]);
  });
  return words;
}

/** Joins letters of one style again. */
function joined(letters: Run[]): Run[] {
  const runs: Run[] = [];
  for (const letter of letters.at(-1)?.text === ' ' ? letters.slice(0, -1) : letters) {
    const last = runs.at(-1);
    if (last && last.script === letter.script && !last.italic === !letter.italic) last.text += letter.text;
    else runs.push({ ...letter });
  }
  return runs;
}

/** The lines of a label. It breaks at blanks, and within a word where it must. */
export function wrap(text: string, fontSize: number, width: number, notation?: Notation): Run[][] {
  const lines: Run[][] = [[]];
  const overflows = (more: Run[]): boolean => widthOf(joined([...lines[lines.length - 1], ...more]), fontSize) > width;
  for (const word of wordsOf(runsOf(text, notation))) {
    if (lines[lines.length - 1].length > 0 && overflows(word)) lines.push([]);
    for (const letter of word) {
      if (overflows([letter])) lines.push([]);
      lines[lines.length - 1].push(letter);
    }
  }
  return text === '' ? [] : lines.map(joined);
}
