// Highlights the manual's code blocks with Prism, which is taught the project's own languages.
import Prism from 'prismjs';
import loadLanguages from 'prismjs/components/index.js';

loadLanguages(['bash', 'shell-session', 'json', 'tsx', 'diff', 'http']);

const QUOTED = /"(?:\\.|[^"\\\n])*"/;

const AURA: Prism.Grammar = {
  string: { pattern: QUOTED, greedy: true },
  comment: /(?:##|^ *--).*/m,
  function: /\b[a-z]+::[a-z][\w-]*/,
  keyword: /^ *[\w$./-]+::/m,
  property: /^ *[\w./-]+(?=[ !?%]*->)/m,
  variable: /@[\w./:*~-]+/,
  number: /\b\d[\d.:hms]*\b%?/,
  operator: /->|>>|[|~]/,
};

const AEON: Prism.Grammar = {
  string: { pattern: QUOTED, greedy: true },
  comment: /\/\/.*/,
  property: /[\w-]+(?= *=)/,
  variable: /[~!][\w.]+/,
  number: /#[\da-f]+\b|\b\d[\d.]*\b/i,
};

const GRAMMARS: Record<string, Prism.Grammar | undefined> = {
  aura: AURA,
  aeon: AEON,
  console: Prism.languages['shell-session'],
};

/** Gives HTML, or nothing for a language that has no grammar. */
export function highlight(code: string, language: string): string | undefined {
  const grammar = GRAMMARS[language] ?? Prism.languages[language];
  return grammar && Prism.highlight(code, grammar, language);
}
