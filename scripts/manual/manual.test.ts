import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { applyBlock, blocksOf } from './blocks.js';
import { examplesOf } from './examples.js';
import { targetOf } from './links.js';
import { checkFragments, renderPages } from './markdown.js';
import { pagesInOrder } from './pages.js';

const pages = pagesInOrder();
const pageOf = (source) => pages.find((page) => page.source === source);
const fenced = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n\n`;

it('lists each page of docs/ once in the table of contents', () => {
  const files = readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name.replaceAll('\\', '/')}`);
  const listed = pages.map(({ source }) => source).filter((path) => path.startsWith('docs/'));
  expect(listed.sort()).toEqual(files.sort());
});

it('has no link to a missing file or heading, and no tag outside code', () => {
  for (const { source, html } of renderPages(pages)) {
    const tags = new Set(html.match(/(?<=<)[a-z][\w-]*/gi));
    const usual =
      /^(h[1-4]|p|a|em|strong|code|pre|span|[uo]l|li|img|div|t(able|head|body|r|h|d)|fig\w+|iframe)$/;
    expect(
      [...tags].filter((tag) => !usual.test(tag)),
      source,
    ).toEqual([]);
  }
});

it('names the page and the link when a link is broken', () => {
  const guide = pageOf('docs/guides/ads.md');
  expect(targetOf('../../README.md', guide, pages)).toEqual({ url: 'overview.html' });
  expect(() => targetOf('../gone.md', guide, pages)).toThrow(
    'docs/guides/ads.md links to ../gone.md, which is not a file.',
  );
  const withoutHeadings = renderPages(pages).map((page) => ({ ...page, headings: [] }));
  expect(() => checkFragments(withoutHeadings)).toThrow(
    'docs/guides/ads.md links to ../ads.md#macros, and there is no such heading.',
  );
});

it('applies a diff only where it matches one place', () => {
  const [diff] = blocksOf(fenced('diff a.js', ' one\n-two\n+$& three'));
  expect(applyBlock(diff, 'zero\none\ntwo\n')).toBe('zero\none\n$& three\n');
  for (const before of [undefined, 'one\n', 'one\ntwo\none\ntwo\n'])
    expect(() => applyBlock(diff, before)).toThrow('does not match exactly one place in a.js');
});

it('makes a live example of the files as they are at its mark', () => {
  const markdown = [
    fenced(
      'html index.html',
      '<title>A</title><aura-player src="song.mp3" timeline="my-song.lrc">',
    ),
    fenced('lrc public/my-song.lrc', '[00:01.00]Early'),
    '<!-- live example -->\n\n',
    fenced('diff public/my-song.lrc', '-[00:01.00]Early\n+[00:01.00]Late'),
  ].join('');
  const [files, ...others] = examplesOf(markdown, { player: 'p.js', stage: 's.js' });
  expect(others).toEqual([]);
  expect(files.get('my-song.lrc')).toBe('[00:01.00]Early\n');
  expect(files.get('index.html')).toContain('src="../../../song/song.mp3" timeline="my-song.lrc"');
});
