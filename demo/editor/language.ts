// Highlights AURA in CodeMirror.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

type Rule = [pattern: RegExp, token: string | null];

const STATEMENTS: Rule[] = [
  [/^(##|--).*/, 'comment'],
  [/^\$?[\p{L}\p{M}\p{N}_./-]+::(?=\s*(##|$))/u, 'heading'],
  [/^[\p{L}\p{M}\p{N}_./-]+?(?=[\s!?%]*(->|$))/u, 'propertyName'],
  [/^(->|>>|[-!?%])/, 'operator'],
];

const VALUES: Rule[] = [
  [/^##.*/, 'comment'],
  [/^@(\[[^\]]*\]|[^\s|"])+/, 'link'],
  [/^[\w-]+::[\w-]+/, 'keyword'],
  [/^(live|dark)\b/, 'keyword'],
  [/^\d[\d.:hms]*(?![\p{L}])%?/u, 'number'],
  [/^[|~+]/, 'operator'],
  [/^#?[\p{L}\p{N}_-]+/u, null],
];

const language = StreamLanguage.define({
  name: 'aura',
  languageData: { commentTokens: { line: '##' } },
  startState: () => ({ inValue: false, inText: false, goesOn: false }),
  token(stream, state) {
    if (stream.sol()) {
      // Text that was never closed ends at the next statement, as it does for the compiler.
      if (/^\s*[\w./-]+(\s*->|::\s*$)/.test(stream.string)) state.inText = false;
      state.inValue = state.inText || state.goesOn;
      state.goesOn = /\|\s*$/.test(stream.string);
    }
    if (state.inText || stream.eat('"')) {
      stream.match(/^(\\.?|[^"\\])*/);
      state.inText = !stream.eat('"');
      return 'string';
    }
    if (stream.eatSpace()) return null;
    const rule = (state.inValue ? VALUES : STATEMENTS).find(([pattern]) => stream.match(pattern));
    if (!rule) stream.next();
    state.inValue ||= /^(->|>>|-)$/.test(stream.current());
    return rule?.[1] ?? null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.heading, color: '#c9b8ff', fontWeight: '700' },
  { tag: tags.propertyName, color: '#8fd0ff' },
  { tag: tags.string, color: '#ffe0a3' },
  { tag: tags.number, color: '#7fe3c1' },
  { tag: tags.link, color: '#ff9fc7' },
  { tag: tags.keyword, color: '#ffb27d' },
  { tag: tags.operator, color: '#918aa8' },
  { tag: tags.comment, color: '#918aa8', fontStyle: 'italic' },
]);

export const aura = [language, syntaxHighlighting(colours)];
