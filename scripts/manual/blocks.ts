// Reads the code blocks of a page, and applies those that write or change a file.
// The live examples and the tests of the guides both follow a page this way.
import MarkdownIt, { type Token } from 'markdown-it';

export interface Block {
  /** The language of a code block, or `live` for the mark of a live example. */
  language: string;
  /** The file that is named after the language, as in "```js main.js". */
  file?: string;
  text: string;
  /** The heading that the block is under. */
  section: string;
  line: number;
}

/** A comment, so that it does not show where the Markdown is read as it is. */
export const isLiveMark = (token: Token): boolean =>
  token.type === 'html_block' && token.content.trim() === '<!-- live example -->';

export function blocksOf(markdown: string): Block[] {
  const tokens = new MarkdownIt({ html: true }).parse(markdown, {});
  const blocks: Block[] = [];
  let section = '';
  for (const [i, token] of tokens.entries()) {
    const line = (token.map?.[0] ?? 0) + 1;
    if (token.type === 'heading_open') section = tokens[i + 1]!.content;
    if (isLiveMark(token)) blocks.push({ language: 'live', text: '', section, line });
    if (token.type === 'fence') {
      const [language = '', file] = token.info.trim().split(/\s+/);
      blocks.push({ language, file, text: token.content, section, line });
    }
  }
  return blocks;
}

/** The lines of a diff as they are before it (`-`) or after it (`+`). */
function sideOf(diff: string, sign: '-' | '+'): string {
  return diff
    .split(/(?<=\n)/)
    .filter((line) => line.startsWith(sign) || line.startsWith(' '))
    .map((line) => line.slice(1))
    .join('');
}

/** What a block makes of its file: a `diff` changes it, and any other block is the whole file. */
export function applyBlock({ language, file, text, line }: Block, before?: string): string {
  if (language !== 'diff') return text;
  const parts = before?.split(sideOf(text, '-')) ?? [];
  if (parts.length !== 2)
    throw new Error(`The change at line ${line} does not match exactly one place in ${file}.`);
  return parts.join(sideOf(text, '+'));
}
