// Runs the examples of the pages on the command line, timelines, the binary layout and AEON.
import * as fs from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import * as aeon from '../src/aeon/index.js';
import * as audio from '../src/audio/index.js';
import * as audioInNode from '../src/audio/node/index.js';
import { songFiles } from '../src/audio/testing/song-files.js';
import { SPEECH } from '../src/audio/testing/speech.js';
import * as compiler from '../src/compiler/index.js';
import * as timeline from '../src/loading/index.js';
import { song, workspace } from '../src/toolchain/testing/workspace.js';

const MODULES = {
  'aura-player/aeon': aeon,
  'aura-player/audio': audio,
  'aura-player/audio/node': audioInNode,
  'aura-player/compiler': compiler,
  'aura-player/timeline': timeline,
  'node:fs': fs,
};

const read = (path: string) => fs.readFileSync(new URL(path, import.meta.url), 'utf8');

/** The code blocks of one language, each with the file name that follows the language. */
const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language} ?(.*)\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, name, text]) => [name, text],
  );

const AUDIO_PAGES = ['atlas.md', 'beats.md'];

const filesOf = (page: string) => ({
  ...(AUDIO_PAGES.includes(page) && songFiles()),
  ...(page === 'alignment.md' && { 'chapter.wav': fs.readFileSync(SPEECH) }),
  ...Object.fromEntries(
    [...blocksOf(page, 'aura'), ...blocksOf(page, 'aeon')].filter(([name]) => name),
  ),
});

/** IDs, dates and lines of progress differ from run to run. */
const steady = (text: string) =>
  text
    .replace(/^\w[\w ]*: \d+%\n/gm, '')
    .replace(/\btx[a-z0-9]{6}\b/g, 'tx')
    .replace(/\d{4}-\d\d-\d\d \d\d:\d\d/g, 'date');

it.each(['command-line.md', 'projects.md', 'history.md', 'signals.md', 'aeon.md', ...AUDIO_PAGES])(
  'the commands print what %s shows',
  async (page) => {
    const { aura } = workspace(filesOf(page));
    expect.hasAssertions();
    for (const [, text] of blocksOf(page, 'console')) {
      for (const [, args, shown] of text.matchAll(/^\$ aura (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const words = args.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
        expect(steady((await aura(words)).both), args).toBe(steady(shown));
      }
    }
  },
);

it('the stores of publishing.md are read as it says, and signed as signing.md does', async () => {
  const { aura, must } = workspace({
    ...Object.fromEntries(blocksOf('publishing.md', 'aura')),
    'song.aura': song('Tide'),
  });
  expect(await must('take', 'release')).toMatch(/dist\/store\/release\.json\n$/);
  const signing = blocksOf('signing.md', 'sh')[0][1].match(/(?<=^aura ).*/gm);
  expect(await must(...signing)).toContain('Signed by ed25519:');
  expect((await aura('release --store bucket')).err).toContain('names AWS_ACCESS_KEY_ID');
});

it.each(['timeline.md', 'binary-layout.md', 'aeon.md', 'alignment.md', ...AUDIO_PAGES])(
  'the code in %s gives the values shown',
  async (page) => {
    const { aura, at } = workspace({ ...filesOf('command-line.md'), ...filesOf(page) });
    await aura('compile song.aura');
    const before = process.cwd();
    process.chdir(at('.'));
    onTestFinished(() => process.chdir(before));
    expect.assertions(read(page).match(/\/\/ → /g)!.length);
    // A block that names a file is part of a web page, which an end-to-end test runs.
    for (const [, text] of blocksOf(page, 'js').filter(([name]) => !name)) {
      const body = text
        .replace(/^import (.*) from (.*);$/gm, 'const $1 = modules[$2];')
        .replace(/^(.*); \/\/ → (.*)$/gm, 'expect($1).toEqual($2);');
      await new Function('modules', 'expect', `return (async () => {${body}})()`)(MODULES, expect);
    }
  },
);

it('the manual lists every error code', () => {
  const [, union] = /type ErrorCode =([^;]*)/.exec(read('../src/document/error.ts'))!;
  const table = read('timeline.md').split('## Errors')[1];
  expect(table.match(/(?<=^\| `)[a-z-]+/gm)).toEqual(union.match(/[a-z][a-z-]+/g));
});
