// All the script that the README's example fetches, in the page and in its worker.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { blocksOf } from '../scripts/manual/blocks.js';
import { serve, type Site } from '../scripts/site.js';
import { launch, openPage } from './browser.js';
import type { Row } from './row.js';

const DIST = process.env.AURA_DIST ?? 'dist';
/** Longer than any delay with which the player asks for a script. */
const QUIET_MS = 3000;

/** Waits until no more requests come, and adds up the scripts so far. */
async function scriptSoFar(site: Site): Promise<string> {
  let seen = 0;
  while (seen < site.requests.length) {
    seen = site.requests.length;
    await sleep(QUIET_MS);
  }
  const sizes = site.requests
    .filter((path) => path.endsWith('.js'))
    .map((path) => gzipSync(readFileSync(join(DIST, path)), { level: 9 }).length);
  const kilobytes = sizes.reduce((sum, size) => sum + size, 0) / 1000;
  return `${kilobytes.toFixed(0)} kB in ${sizes.length} files`;
}

export async function downloadBench(): Promise<Row[]> {
  const example = blocksOf(readFileSync('README.md', 'utf8')).find(
    ({ language }) => language === 'html',
  )!;
  const [site, browser] = await Promise.all([serve(), launch()]);
  const rowOf = async (when: string): Promise<Row> => ({
    what: `Gzipped script of the README's example, ${when}`,
    ours: await scriptSoFar(site),
    peer: '',
    ratio: '',
    budget: '',
  });
  try {
    const page = await openPage(browser, site, example.text);
    const play = page.getByRole('button', { name: 'Play', exact: true });
    await play.waitFor();
    const opened = await rowOf('untouched');
    await play.click();
    return [opened, await rowOf('after pressing play')];
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
