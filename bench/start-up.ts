// From asking for a page to its first text on a phone's network, beside am-lyrics, Vidstack and Plyr.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright';
import { build } from 'vite';
import { serve, type Site } from '../scripts/site.js';
import { compile } from '../src/compiler/index.js';
import { launch, newPage } from './browser.js';
import { installPeers } from './install-peers.js';
import { FIRST_WORD, lyricsCorpus } from './lyrics-corpus.js';
import { median } from './median.js';
import type { Row } from './row.js';
import { slowLink, type Network } from './slow-link.js';
import type { WordFinder } from './word-finder.js';

const NETWORK: Network = { roundTripMs: 150, bitsPerSecond: 1_600_000 };
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const PAGES = join(import.meta.dirname, '.cache', 'start-up');

/** Each is a page in `peers/start-up/`. */
const PEERS = {
  'am-lyrics': 'am-lyrics',
  Vidstack: 'vidstack',
  'Vidstack with its layout': 'vidstack-layout',
  Plyr: 'plyr',
};

const lyrics = (timeline: string): string => `<aura-player timeline="${timeline}"></aura-player>`;
const film = (controls = ''): string =>
  `<aura-player src="film.mp4" autoplay muted style="width: 640px" ${controls}><track kind="captions" src="film.vtt" srclang="en"></aura-player>`;

const CASES: { what: string; body: string; peers: (keyof typeof PEERS)[] }[] = [
  { what: 'lyrics from an .atom', body: lyrics('lines.atom'), peers: ['am-lyrics'] },
  { what: 'lyrics from TTML', body: lyrics('lines.ttml'), peers: ['am-lyrics'] },
  { what: 'captions', body: film(), peers: ['Vidstack'] },
  {
    what: 'captions with controls',
    body: film('controls'),
    peers: ['Vidstack with its layout', 'Plyr'],
  },
];

interface Trial {
  milliseconds: number;
  scriptBytes: number;
}

/** Each is built alone, as an application, so that it gets Vite's preloading and shares no chunk. */
async function buildPeers(): Promise<void> {
  installPeers();
  const root = join(import.meta.dirname, 'peers', 'start-up');
  for (const name of Object.values(PEERS)) {
    await build({
      root,
      base: './',
      configFile: false,
      logLevel: 'error',
      build: {
        outDir: join(PAGES, name),
        emptyOutDir: true,
        rolldownOptions: { input: join(root, `${name}.html`) },
      },
    });
  }
}

/** The first cue is the one word that is looked for. */
function captions(): string {
  const time = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(11, 23);
  const cues = Array.from({ length: 200 }, (_, i) => {
    const text = i === 0 ? FIRST_WORD : `The ferry leaves the harbour for crossing ${i}.`;
    return `${time(4 * i)} --> ${time(4 * i + 3.5)}\n${text}\n`;
  });
  return ['WEBVTT\n', ...cues].join('\n');
}

/** Runs in the page. Gives the time from the navigation to the end of the first frame with the word. */
async function timeToWord(word: string): Promise<number> {
  const { isShown } = globalThis as typeof globalThis & WordFinder;
  while (performance.now() < 30_000) {
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    const now = performance.now();
    if (isShown(word)) return now;
  }
  throw new Error(`${location.pathname} showed no text within 30 seconds.`);
}

async function trial(browser: Browser, site: Site, path: string): Promise<Trial> {
  const [link, page] = await Promise.all([slowLink(site, NETWORK), newPage(browser)]);
  try {
    await page.goto(link.url + path, { waitUntil: 'commit' });
    const milliseconds = await page.evaluate(timeToWord, FIRST_WORD);
    return { milliseconds, scriptBytes: link.scriptSizes.reduce((sum, size) => sum + size, 0) };
  } finally {
    await page.close();
    link.close();
  }
}

function summaryOf(trials: Trial[]): { milliseconds: number; text: string } {
  const milliseconds = median(trials.map((each) => each.milliseconds));
  const kilobytes = median(trials.map((each) => each.scriptBytes)) / 1000;
  return { milliseconds, text: `${milliseconds.toFixed(0)} ms, ${kilobytes.toFixed(0)} kB` };
}

export async function startUpBench(): Promise<Row[]> {
  await buildPeers();
  const { aura, ttml } = lyricsCorpus(60);
  const { atom, hami } = await compile(aura);
  const site = await serve([process.env.AURA_DIST ?? 'dist', PAGES]);
  Object.assign(site.routes, {
    '/lines.atom': atom,
    '/lines.hami': hami,
    '/lines.ttml': ttml,
    '/film.vtt': captions(),
    '/film.mp4': readFileSync(join(import.meta.dirname, '../public/examples/ad.mp4')),
  });
  const browser = await launch();
  try {
    const rows: Row[] = [];
    for (const { what, body, peers } of CASES) {
      site.routes['/'] = `<!doctype html><link rel="icon" href="data:,">
        <script type="module" src="aura-player.js"></script>${body}`;
      const ourTrials: Trial[] = [];
      const peerTrials = new Map(peers.map((peer) => [peer, [] as Trial[]]));
      for (let round = 0; round < ROUNDS; round++) {
        ourTrials.push(await trial(browser, site, '/'));
        for (const [peer, trials] of peerTrials)
          trials.push(await trial(browser, site, `/${PEERS[peer]}/${PEERS[peer]}.html`));
      }
      const ours = summaryOf(ourTrials);
      for (const [peer, trials] of peerTrials) {
        const theirs = summaryOf(trials);
        rows.push({
          what: `First text and its script, ${what}`,
          ours: ours.text,
          peer: `${peer} ${theirs.text}`,
          ratio: `${(ours.milliseconds / theirs.milliseconds).toFixed(2)} of its time`,
          budget: '',
        });
      }
    }
    return rows;
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
