// Runs the examples of the pages on the command line, timelines and the binary layout.
import * as fs from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import * as compiler from '../src/compiler/index.js';
import * as timeline from '../src/loading/index.js';
import { workspace } from '../src/toolchain/testing/workspace.js';

const MODULES = {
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

const withSources = () => workspace(Object.fromEntries(blocksOf('command-line.md', 'aura')));

it('the commands print what the manual shows', async () => {
  const { aura, list } = withSources();
  for (const [, text] of blocksOf('command-line.md', 'console')) {
    for (const [, args, shown] of text.matchAll(/^\$ aura (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      expect((await aura(args)).both, args).toBe(shown);
    }
  }
  expect(list('.')).toEqual(['dist', 'draft.aura', 'song.aura', 'song.json']);
});

it.each(['timeline.md', 'binary-layout.md'])(
  'the code in %s gives the values shown',
  async (page) => {
    const { aura, at } = withSources();
    await aura('compile song.aura');
    const before = process.cwd();
    process.chdir(at('.'));
    onTestFinished(() => process.chdir(before));
    expect.assertions(read(page).match(/\/\/ → /g)!.length);
    for (const [, text] of blocksOf(page, 'js')) {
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
