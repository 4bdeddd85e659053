import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCatalog } from './catalog.js';
import { compile, compileProject, formatDiagnostic, read } from './index.js';
import { compiledPaths } from './project-paths.js';
import { CASES, hasCases, NO_CASES, sourcesIn } from './testing/folders.js';
import { outcome } from './testing/outcome.js';

const SONG = 'line/one::\n  text -> "Café, 港"\n  time -> 1s~2s\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('one source', () => {
  it('gives the JSON form, and warns of a missing schema', async () => {
    expect(await read(SONG, { name: 'tide.aura' })).toEqual({
      document: {
        format: 'aura-timeline',
        version: 1,
        meta: { id: 'tide' },
        entities: {},
        nodes: [
          {
            path: 'line/one',
            class: 'content',
            type: 'line',
            start: 1,
            end: 2,
            text: 'Café, 港',
            fields: {},
            children: [],
          },
        ],
      },
      diagnostics: [
        expect.objectContaining({ code: 'no-schema', severity: 'warning', file: 'tide.aura' }),
      ],
    });
  });

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${SONG}`)],
    ['CRLF', SONG.replaceAll('\n', '\r\n')],
    ['CR', SONG.replaceAll('\n', '\r')],
    ['UTF-16LE', utf16(`\ufeff${SONG}`)],
    ['UTF-16BE', utf16(`\ufeff${SONG}`).swap16()],
    ['unmarked UTF-16', utf16(SONG)],
    ['trailing blanks', SONG.replaceAll('\n', ' \t\n\n')],
  ])('compiles to the same bytes with %s', async (_, source) =>
    expect(await compile(source)).toEqual(await compile(SONG)),
  );

  it('places the first byte that is not UTF-8, and accepts a replacement character that is', async () => {
    expect((await outcome({ 'a.aura': Buffer.from('\nnote -> Café x', 'latin1') })).found).toEqual([
      'warning encoding-guessed 2:12',
    ]);
    expect((await read(Buffer.from('note -> \ufffd'))).document.meta.note).toBe('\ufffd');
  });

  it('refuses a file that is compiled already', async () => {
    await expect(read((await compile(SONG)).atom)).rejects.toMatchObject({ code: 'bad-argument' });
  });

  it('prints a diagnostic with its frame, related place and hint, and no control characters', async () => {
    const { diagnostics } = await outcome(
      'line/a:: ## \x1b[2J\n  time -> 1s\nline/a::\n  time -> 2s',
    );
    expect(formatDiagnostic(diagnostics[0]).split('\n')).toEqual([
      'song.aura:3:1: error duplicate-path: Two nodes have the path "line/a".',
      '  3 | line/a::',
      '    | ^',
      '  see also song.aura:1:1',
      '  1 | line/a:: ##  [2J',
      '    | ^',
      '  hint: Rename one.',
    ]);
  });

  it('counts the diagnostics of one code past the first 200', async () => {
    const { diagnostics } = await outcome('?\n'.repeat(250));
    expect([diagnostics.length, diagnostics.at(-1).message]).toEqual([
      201,
      '50 more of this kind are not listed.',
    ]);
  });
});

describe('a project', () => {
  const files = {
    'name.aura': 'name::\n  id -> show\nseasons::\n  one::\n    aura-ref -> seasons/s1.aura',
    'seasons/s1.aura': 'members::\n  a::\n    ref -> @episode/a\n  b::\n    ref -> @episode/b',
    'episodes/a.aura': 'line/one::\n  >> templates/parts::line/base\n  speaker -> @person/p',
    'episodes/b.aura': SONG,
    'templates/parts.aura': 'line/base::\n  time -> 4s',
    'info/people.aura': 'people::\n  p::\n    name -> Ana',
    'configs/stores.aura': 'not AURA',
  };

  it('gives a pair for each work and a .hami for each collection', async () => {
    expect(Object.keys((await compileProject(files)).files).sort()).toEqual([
      'a.atom',
      'a.hami',
      'b.atom',
      'b.hami',
      's1.hami',
      'show.hami',
    ]);
  });

  it('gives the track that is asked for, or names those there are', async () => {
    const track = (id) => read(files['name.aura'], { name: 'name.aura', files, track: id });
    expect((await track('b')).document.meta.id).toBe('b');
    await expect(track('z')).rejects.toMatchObject({
      code: 'unknown-track',
      message: expect.stringContaining('a, b'),
    });
  });

  it('finds seasons, templates and people where files cannot be listed', async () => {
    const { works } = await readCatalog({ read: (path) => files[path] }, 'name.aura');
    expect(works.map(({ nodes }) => nodes[0])).toMatchObject([
      { start: 4, speaker: 'Ana' },
      { start: 1 },
    ]);
  });

  it('never compiles configs, history, output or packages', () => {
    const skipped = [
      'configs/a.aura',
      '.history/a.aura',
      'dist/a.aura',
      'x/node_modules/a.aura',
      '._a.aura',
      'a.txt',
    ];
    expect(compiledPaths([...skipped, 'tracks/a.AURA'], undefined)).toEqual(['tracks/a.AURA']);
  });

  it.each([
    ['drafts/', ['drafts/a.aura', 'x/drafts/b.aura']],
    ['/drafts', ['drafts/a.aura']],
    ['x/*/b', ['x/drafts/b.aura']],
    ['**/drafts/?.aura', ['drafts/a.aura', 'x/drafts/b.aura']],
    ['old*', ['old-drafts/a.aura']],
  ])('ignores the item %s', (item, ignored) => {
    const paths = ['drafts/a.aura', 'x/drafts/b.aura', 'old-drafts/a.aura'];
    expect(compiledPaths(paths, `ignore::\n  - ${item}`)).toEqual(
      paths.filter((path) => !ignored.includes(path)),
    );
  });

  it('compiles the lantern case to its expected nodes', async ({ skip }) => {
    skip(!hasCases, NO_CASES);
    const { file, nodes } = JSON.parse(readFileSync(`${CASES}/aura/lantern.expected.json`, 'utf8'));
    const sources = sourcesIn(`${CASES}/aura/lantern`);
    expect((await outcome(sources, { entry: file })).nodes).toMatchObject(nodes);
    expect(Object.keys((await compileProject(sources, { strict: true })).files)).toHaveLength(8);
  });
});
