// Finds where a link of the Markdown leads in the rendered manual.
import { statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { root, type Page } from './pages.js';

export interface Target {
  /** From the manual's folder, without the fragment. */
  url: string;
  /** A file of the project that must be copied to `url`. */
  copy?: string;
}

export const isExternal = (href: string): boolean => /^[a-z]+:/.test(href);

/** `path` is a link of the page `from`, without its fragment. */
export function targetOf(path: string, from: Page, pages: Page[]): Target {
  const source = path ? posix.join(posix.dirname(from.source), path) : from.source;
  const page = pages.find((each) => each.source === source);
  if (page) return { url: page.url };
  if (!statSync(resolve(root, source), { throwIfNoEntry: false })?.isFile())
    throw new Error(`${from.source} links to ${path}, which is not a file.`);
  if (source.endsWith('.md'))
    throw new Error(`${from.source} links to ${path}, which docs/README.md does not list.`);
  if (source.startsWith('docs/images/')) return { url: source.slice('docs/'.length), copy: source };
  // As `.txt`, any source file is shown by a browser rather than run or downloaded.
  return { url: `files/${source.replace(/(^|\/)\./g, '$1')}.txt`, copy: source };
}

/** Links are relative, so that the manual works under any path. */
export const hrefBetween = (from: string, to: string): string =>
  posix.relative(posix.dirname(from), to);
