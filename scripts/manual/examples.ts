// Turns each `<!-- live example -->` of a page into a small site, made of the code above it.
import { HIDE_LIT_BANNER } from '../lit-banner-plugin.js';
import { applyBlock, blocksOf } from './blocks.js';

/** The URLs of the player's modules, as an example's page needs them. */
export interface Modules {
  player: string;
  stage: string;
}

/** From an example's folder, `manual/live/NAME/`, to the playground's. */
export const TO_PLAYGROUND = '../../../';

/** The names that the manual gives to sample files, and where the playground has each. */
const SAMPLES = new Map([
  ['song.mp3', 'song/song.mp3'],
  ['song.lrc', 'song/song.lrc'],
  ['song/song.mp3', 'song/song.mp3'],
  ['song/song.lrc', 'song/song.lrc'],
  ['song/song.atom', 'song/song.aura'],
  ['film.mp4', 'examples/film.mp4'],
  ['film.webm', 'examples/film.mp4'],
  ['film.aura', 'examples/film.aura'],
  ['ad.mp4', 'examples/ad.mp4'],
  ['talk.mp3', 'examples/podcast.mp3'],
  ['talk.aura', 'examples/podcast.aura'],
]);

function withSamples(text: string, { player, stage }: Modules): string {
  const scripts = new Map([
    ['aura-player.js', player],
    ['aura-stage.js', stage],
  ]);
  return text.replace(/[\w./-]+/g, (word) => {
    const sample = SAMPLES.get(word);
    return sample ? TO_PLAYGROUND + sample : (scripts.get(word) ?? word);
  });
}

/** A reference page shows only the tags that matter, so this gives them a page. */
const pageAround = (tags: string): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Example</title>
<script type="module" src="aura-player.js"></script>
</head>
<body>
${tags}</body>
</html>
`;

/** An import map does for the example what a bundler does for the reader. */
function withImportMap(page: string, { player, stage }: Modules): string {
  const imports = { 'aura-player': player, 'aura-player/stage': stage };
  return page.replace(
    '</title>',
    `</title>
<link rel="icon" href="data:,">
<style>html { color-scheme: light dark; font-family: system-ui, sans-serif }</style>
<script>${HIDE_LIT_BANNER}</script>
<script type="importmap">${JSON.stringify({ imports })}</script>`,
  );
}

/** The files of each live example in a page, by their names. Each has an `index.html`. */
export function examplesOf(markdown: string, modules: Modules): Map<string, string>[] {
  const examples: Map<string, string>[] = [];
  const files = new Map<string, string>();
  for (const block of blocksOf(markdown)) {
    // A guide's files are served as Vite serves them, with those of `public/` at the root.
    const name = block.file?.replace(/^public\//, '');
    if (name) files.set(name, applyBlock(block, files.get(name)));
    else if (block.language === 'html') files.set('index.html', pageAround(block.text));
    if (block.language !== 'live') continue;

    const example = new Map([...files].map(([file, text]) => [file, withSamples(text, modules)]));
    const page = example.get('index.html');
    if (!page) throw new Error(`The live example at line ${block.line} has no HTML above it.`);
    examples.push(example.set('index.html', withImportMap(page, modules)));
  }
  return examples;
}
