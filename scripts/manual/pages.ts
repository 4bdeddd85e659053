// The manual's pages in reading order, which is that of the lists in docs/README.md.
import { readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

export const CONTENTS = 'docs/README.md';

export interface Page {
  /** The path of its Markdown, from the project's root. */
  source: string;
  /** The path of its HTML, from the manual's folder. */
  url: string;
  /** Its name in the table of contents. */
  name: string;
  /** The heading that it is listed under, which may be a subheading of `part`. */
  group: string;
  part: string;
}

export const markdownOf = (source: string): string => readFileSync(resolve(root, source), 'utf8');

function urlOf(source: string): string {
  if (source === CONTENTS) return 'index.html';
  if (source === 'README.md') return 'overview.html';
  return source
    .replace(/^docs\//, '')
    .replace(/\.md$/, '.html')
    .toLowerCase();
}

export function pagesInOrder(): Page[] {
  const pages = [{ source: CONTENTS, url: urlOf(CONTENTS), name: 'Contents', group: '', part: '' }];
  let part = '';
  let group = '';
  for (const line of markdownOf(CONTENTS).split(/\r?\n/)) {
    part = /^## (.*)/.exec(line)?.[1] ?? part;
    group = /^#{2,} (.*)/.exec(line)?.[1] ?? group;
    const [, name, link] = /^- \[(.+?)\]\((.+?\.md)\)/.exec(line) ?? [];
    if (!name || !link) continue;
    const source = posix.join('docs', link);
    pages.push({ source, url: urlOf(source), name, group, part });
  }
  return pages;
}
