// From a label to its runs of type: variables in italics, with subscripts and powers.

export interface Run {
  text: string;
  italic?: boolean;
  script?: 'sub' | 'sup';
}

/**
 * The project's own labels are plain text such as "a_c for kmax = 1". A user's label marks its notation as TeX does.
 * A file's name is set letter for letter.
 */
export type Notation = 'own' | 'user' | 'none';

/** A lone letter is a variable, but for the article "a", a panel's letter, and the d of a derivative. */
const VARIABLE =
  /((?<![\p{L}'])(?<!\d)(?:pb|(?<!^)a(?=$|[),;.]| [=≈<>→])|^a(?=$| [=≈<>→])|a(?= (?:and|is|of|for|at|that)\b)|d(?! ?\(?ln|²)|(?!^[b-h]\))[bce-zB-HJ-Zα-ω])(?![\p{L}']|-\p{L}))/u;
const OWN_SCRIPT = /(?<=\bk)(max)\b|(?<=\b(?:a|k|d|pb|E))_([a-z]+)|\^\(([^)]+)\)|\^(kmax)/g;
const USER_SCRIPT = /([_^])\{([^{}]+)\}/g;
const MATH_SCRIPT = /([_^])(?:\{([^{}]+)\}|(.))/gu;
/** As in Pandoc, so that "$5 and $10" is no formula. */
const MATH = /\$(?! )([^$]+)(?<! )\$(?!\d)/;

const GREEK =
  'alpha α beta β gamma γ delta δ epsilon ε varepsilon ε lambda λ mu μ nu ν rho ρ sigma σ tau τ xi ξ Delta Δ';
const COMMANDS = new Map(
  [...`${GREEK} infty ∞ to → max max min min`.matchAll(/(\S+) (\S+)/g)].map(([, name, sign]) => [name, sign]),
);

/** The parts that `pattern`, with its one group, picks out are italic. */
function italicized(text: string, pattern: RegExp, script?: Run['script']): Run[] {
  return text.split(pattern).map((part, i) => ({ text: part, italic: i % 2 === 1, script }));
}

/** `plain` sets what lies between the matches, and `scripted` each match. */
function split(
  text: string,
  pattern: RegExp,
  plain: (text: string) => Run[],
  scripted: (match: string[]) => Run[],
): Run[] {
  const runs: Run[] = [];
  let done = 0;
  for (const match of text.matchAll(pattern)) {
    runs.push(...plain(text.slice(done, match.index)), ...scripted(match));
    done = match.index + match[0].length;
  }
  return [...runs, ...plain(text.slice(done))];
}

function ownRuns(text: string): Run[] {
  return split(
    text,
    OWN_SCRIPT,
    (part) => italicized(part, VARIABLE),
    ([, max, index, power, kmax]) => {
      if (power ?? kmax) return italicized(power ?? kmax, /(^k|[A-Z])/, 'sup');
      return [{ text: max ?? index, italic: index === 'k', script: 'sub' }];
    },
  );
}

const scriptOf = (sign: string): Run['script'] => (sign === '_' ? 'sub' : 'sup');

function mathRuns(formula: string): Run[] {
  const text = formula.replace(/\\([a-zA-Z]+)/g, (command, name) => COMMANDS.get(name) ?? command);
  const letter = /((?<![a-zA-Z])[a-zA-Z](?![a-zA-Z])|[α-ω])/;
  return split(
    text,
    MATH_SCRIPT,
    (part) => italicized(part, letter),
    ([, sign, braced, lone]) => italicized(braced ?? lone, letter, scriptOf(sign)),
  );
}

function userRuns(text: string): Run[] {
  const outsideMath = (part: string): Run[] =>
    split(
      part,
      USER_SCRIPT,
      (plain) => [{ text: plain }],
      ([, sign, inner]) => [{ text: inner, script: scriptOf(sign) }],
    );
  return text.split(MATH).flatMap((part, i) => (i % 2 === 1 ? mathRuns(part) : outsideMath(part)));
}

export function runsOf(text: string, notation: Notation = 'own'): Run[] {
  const runs = notation === 'own' ? ownRuns(text) : notation === 'user' ? userRuns(text) : [{ text }];
  return runs.filter((run) => run.text !== '');
}
