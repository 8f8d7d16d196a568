// The one HTML page of claims and figures.
import { runsOf } from '../../figures/notation.js';
import type { Claim } from './claim.js';

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
  table { border-collapse: collapse; width: 100% }
  th, td { text-align: left; vertical-align: top; padding: .6rem .8rem .6rem 0; border-top: 1px solid #d5dae1 }
  td table { margin: .3rem 0; font-size: .875rem } td td, td th { padding: .15rem .8rem .15rem 0 }
  body > table > tbody > tr > td:first-child { width: 30%; font-weight: 600 }
  small, figcaption { display: block; color: #515c6b; font-size: .875rem }
  mark { padding: .1rem .5rem; border-radius: .3rem; display: inline-block; background: #fdecc0; color: inherit }
  mark.agrees { background: #cdeee2 } mark.differs { background: #f9d8c4 } mark.undecided { background: #e3e6eb }
  figure { margin: 2.5rem 0 } figcaption { margin-left: 12px } svg { max-width: 100%; height: auto }`;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** With italic variables, subscripts and powers. */
function typeset(text: string): string {
  const tagged = (tag: string | false | undefined, html: string): string => (tag ? `<${tag}>${html}</${tag}>` : html);
  return runsOf(text)
    .map(({ text, italic, script }) => tagged(script, tagged(italic && 'i', escaped(text))))
    .join('');
}

function tableHtml([head, ...rows]: string[][]): string {
  const line = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${typeset(cell)}</${tag}>`).join('')}</tr>`;
  return `<table>${line('th', head)}${rows.map((cells) => line('td', cells)).join('')}</table>`;
}

function row({ claim, measured, verdict, evidence, tables }: Claim): string {
  const cells = [
    typeset(claim),
    `${tables?.map(tableHtml).join('') ?? typeset(measured)}<small>${typeset(evidence)}</small>`,
    `<mark class="${verdict}">${verdict}</mark>`,
  ];
  return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
}

export function reportHtml(
  intro: string[],
  claims: Claim[],
  figures: { name: string; svg: string; caption: string }[],
): string {
  const shown = figures.map(({ name, svg, caption }) => {
    const links = `<a href="${name}.svg">SVG</a> <a href="${name}.pdf">PDF</a> <a href="${name}.csv">CSV</a>`;
    return `<figure>${svg}<figcaption>${typeset(caption)} ${links}</figcaption></figure>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Bursts in a fiber bundle model with continuous damage, recomputed</title>
<style>${STYLE}</style>
<h1>Bursts in a fiber bundle model with continuous damage, recomputed</h1>
${intro.map((text) => `<p>${typeset(text)}</p>`).join('\n')}
<h2>Claims</h2>
<table>
<tr><th>The paper says</th><th>Measured</th><th>Verdict</th></tr>
${claims.map(row).join('\n')}
</table>
<h2>Figures</h2>
${shown.join('\n')}
</html>
`;
}
