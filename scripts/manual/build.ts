// Writes the manual as a static site: Eleventy makes the pages, and Pagefind the search index.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { UserConfig } from '@11ty/eleventy';
import { examplesOf, TO_PLAYGROUND } from './examples.js';
import { hrefBetween } from './links.js';
import { exampleFolder, renderPages } from './markdown.js';
import { markdownOf, pagesInOrder, type Page } from './pages.js';

/** The URLs of the scripts that Vite makes, from the playground's folder. */
export type Scripts = Record<'player' | 'stage' | 'theme', string>;

const THEME = 'scripts/manual/theme';

function addPages(config: UserConfig, pages: Page[], scripts: Scripts): void {
  config.setIncludesDirectory('layouts');
  config.addFilter('from', (url, pageUrl) => hrefBetween(`manual/${pageUrl}`, `manual/${url}`));
  config.addGlobalData('contents', pages);
  config.addGlobalData('script', `../${scripts.theme}`);
  config.addPassthroughCopy({ [`${THEME}/*.css`]: '.' });
  for (const [i, { url, html, headings, links }] of renderPages(pages).entries()) {
    config.addTemplate(url, html, {
      layout: 'page.njk',
      permalink: url,
      // The manual quotes templates of its own, which are not to be expanded.
      templateEngineOverride: false,
      url,
      title: headings[0]!.text,
      sections: headings.filter(({ level }) => level === 2),
      previous: pages[i - 1],
      next: pages[i + 1],
    });
    for (const link of links) if (link.copy) config.addPassthroughCopy({ [link.copy]: link.url });
  }
}

function writeExamples(outDir: string, page: Page, scripts: Scripts): void {
  const modules = { player: TO_PLAYGROUND + scripts.player, stage: TO_PLAYGROUND + scripts.stage };
  for (const [i, files] of examplesOf(markdownOf(page.source), modules).entries()) {
    for (const [name, text] of files) {
      const path = join(outDir, exampleFolder(page, i), name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}

/** Pagefind returns its errors rather than throwing them. */
function checked<T extends { errors: string[] }>(result: T): T {
  if (result.errors.length > 0) throw new Error(`Pagefind: ${result.errors.join('\n')}`);
  return result;
}

async function writeSearchIndex(outDir: string): Promise<void> {
  const pagefind = await import('pagefind');
  try {
    const index = checked(await pagefind.createIndex()).index!;
    checked(await index.addDirectory({ path: outDir }));
    checked(await index.writeFiles({ outputPath: join(outDir, 'pagefind') }));
  } finally {
    await pagefind.close();
  }
}

/** It runs in the project's root, since Eleventy takes every path from the working folder. */
export async function buildManual(outDir: string, scripts: Scripts): Promise<void> {
  // Vite's configuration imports this file, and `npm start` is not to wait for the generator.
  const { default: Eleventy } = await import('@11ty/eleventy');
  rmSync(outDir, { recursive: true, force: true });
  const pages = pagesInOrder();
  const eleventy = new Eleventy(THEME, relative('.', outDir), {
    quietMode: true,
    configPath: false,
    config: (config) => addPages(config, pages, scripts),
  });
  eleventy.disableLogger();
  await eleventy.write();
  await writeSearchIndex(outDir);
  for (const page of pages) writeExamples(outDir, page, scripts);
}
