import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { SAMPLE, sample } from '../binary/testing/documents.js';
import { VERSION_1 } from '../binary/testing/version-1.js';
import { openTimeline } from './index.js';
import { open } from './open.js';
import { serve } from './testing/server.js';

const [atom, hami] = [sample('tebb001.atom'), sample('tebb001.hami')];
const samples = (folder: string, names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, sample(folder + name)]));
const ALBUM = samples('', 'ctides1.hami tebb001.atom tebb001.hami tflood1.atom tflood1.hami');
const PROJECT = samples(
  'source/',
  'name.aura info/people.aura tracks/tebb001.aura tracks/tflood1.aura',
);
const PAGE = '<!-- app -->\n<!DOCTYPE html><title>App</title>';
const LINE = { text: 'Low water, 潮 at noon', speaker: 'Ferry' };

const lineOf = async (source, options?) =>
  (await openTimeline(source, options)).at(2, { level: 'line' })[0];
const refusal = (code: string, words: string) => ({
  name: 'AuraError',
  code,
  message: expect.stringContaining(words),
});

describe('a compiled pair', () => {
  it.each(['song.atom', 'song.hami'])('is fetched at once, given %s', async (name) => {
    const held = [];
    // Neither file is sent until both have been asked for.
    const hold = (bytes) => (response) => {
      if (held.push(() => response.end(bytes)) === 2) held.forEach((send) => send());
    };
    const { base, asked } = await serve({ 'song.atom': hold(atom), 'song.hami': hold(hami) });
    expect(await lineOf(base + name)).toMatchObject(LINE);
    expect(asked).toHaveLength(2);
  });

  it('keeps the query, odd characters and letter case for the other file', async () => {
    const { base, asked } = await serve({ 'a #é.ATOM': atom, 'a #é.HAMI': hami });
    expect(await lineOf(`${base}a%20%23é.ATOM?v=a.atom#top`)).toMatchObject(LINE);
    expect(asked.sort()).toEqual(['/a%20%23%C3%A9.ATOM?v=a.atom', '/a%20%23%C3%A9.HAMI?v=a.atom']);
  });

  it('finds the other file by its ID where the address has no extension', async () => {
    const { base } = await serve({ latest: atom, 'tebb001.hami': hami });
    expect(await lineOf(`${base}latest`)).toMatchObject(LINE);
  });

  it('opens from a body that arrives in pieces', async () => {
    const slowly = (response) =>
      response.write(atom.subarray(0, 101), () =>
        setTimeout(() => response.end(atom.slice(101)), 20),
      );
    const { base } = await serve({ 'song.atom': slowly, 'song.hami': hami });
    expect(await lineOf(`${base}song.atom`)).toMatchObject(LINE);
  });

  it.each([
    ['a path', `${SAMPLE}tebb001.atom`],
    ['a file URL', pathToFileURL(`${SAMPLE}tebb001.hami`)],
    ['bytes', { atom, hami: hami.buffer }],
    ['bytes and a path', { atom, hami: `${SAMPLE}tebb001.hami` }],
  ])('opens from %s', async (_, source) => expect(await lineOf(source)).toMatchObject(LINE));

  it.each([
    ['not-found', 'Give both files', atom],
    ['not-found', 'absent.atom', `${SAMPLE}absent.atom`],
    ['bad-argument', '{ atom, hami }', { atom }],
    ['bad-argument', '{ atom, hami }', null],
    ['bad-argument', 'not a URL', 'http://'],
  ])('is refused as %s: %s', async (code, words, source) => {
    await expect(openTimeline(source)).rejects.toMatchObject(refusal(code, words));
  });

  it('stops when its signal is aborted', async () => {
    const stop = new AbortController();
    const { base } = await serve({ 'song.atom': () => stop.abort() });
    for (const source of [`${base}song.atom`, `${SAMPLE}tebb001.atom`]) {
      await expect(openTimeline(source, { signal: stop.signal })).rejects.toMatchObject({
        name: 'AbortError',
      });
    }
  });
});

describe.each([
  ['song.atom', 'song.atom'],
  ['song.atom', 'song.hami'],
  ['song.hami', 'song.atom'],
  ['song.hami', 'song.hami'],
])('given %s, a fault of %s is named', (given, faulty) => {
  const extension = faulty.slice(-4);
  const bytes = sample(`tebb001.${extension}`);
  const broken = (response) =>
    response
      .writeHead(200, { 'content-length': bytes.length })
      .write(bytes.subarray(0, 50), () => response.socket.end());
  it.each([
    ['missing', 'not-found', undefined],
    ['a server error', 'fetch-failed', (response) => response.writeHead(500).end(PAGE)],
    ['no answer', 'fetch-failed', (response) => response.destroy()],
    ['the fallback page', 'html-page', PAGE],
    ['a broken connection', 'truncated', broken],
    ['cut', 'truncated', bytes.subarray(0, 200)],
    ['empty', 'truncated', (response) => response.writeHead(204).end()],
    ['damaged', 'damaged', bytes.with(200, ~bytes[200])],
    ['from a later format', 'unsupported-version', bytes.with(5, 2)],
    ['something else', 'not-a-timeline', '{"error":"no"}'],
    ['of another work', 'mismatched', sample(`tflood1.${extension}`)],
    ['of version 1', 'mismatched', VERSION_1[extension]],
    [
      'too large',
      'limit-exceeded',
      (r) => r.writeHead(200, { 'content-length': 2 ** 29 }).write('a'),
    ],
  ])('%s', async (fault, code, answer) => {
    const { base } = await serve({ 'song.atom': atom, 'song.hami': hami, [faulty]: answer });
    const outcome = await openTimeline(`${base}${given}?token=secret`).catch((error) => error);
    if (fault === 'of version 1' && given === 'song.hami' && faulty === given) {
      // That file is whole by itself, so there is no fault.
      return expect(outcome.at(2)).toMatchObject([{ text: 'Old words' }]);
    }
    expect(outcome).toMatchObject(refusal(code, faulty));
    expect(outcome.message).not.toContain('secret');
  });
});

it('opens a version 1 pair by its .atom', async () => {
  const { base } = await serve({ 'old.atom': VERSION_1.atom, 'old.hami': VERSION_1.hami });
  expect(await lineOf(`${base}old.atom`)).toMatchObject({ text: 'Old words', start: 1, end: 3 });
});

describe.each([
  ['compiled', 'ctides1.hami', ALBUM],
  ['in source', 'name.aura', PROJECT],
])('a collection, %s,', (_, name, files) => {
  it('gives its first work, or the one named', async () => {
    const { base, asked } = await serve(files);
    expect(await lineOf(`${base}${name}?v=2`)).toMatchObject(LINE);
    expect(await lineOf(`${base}${name}?v=2`, { track: 'tflood1' })).toMatchObject({
      text: 'And up they stand again',
    });
    expect(asked.filter((path) => !path.endsWith('?v=2'))).toEqual([]);
  });

  it('lists its works when asked for one that it lacks', async () => {
    const { base } = await serve(files);
    await expect(openTimeline(base + name, { track: 'other' })).rejects.toMatchObject(
      refusal('unknown-track', 'tebb001, tflood1'),
    );
  });
});

it('refuses a collection that stands in for its own member', async () => {
  const { base } = await serve({ ...ALBUM, 'tebb001.hami': ALBUM['ctides1.hami'] });
  await expect(openTimeline(`${base}ctides1.hami`)).rejects.toMatchObject({ code: 'damaged' });
});

describe('a source', () => {
  const child = '>> templates/base\nline/one::\n  text -> "Mine"\n';

  it('sees the people of its project', async () => {
    const { base } = await serve(PROJECT);
    expect(await lineOf(`${base}tracks/tebb001.aura`)).toMatchObject(LINE);
  });

  it('fetches what it inherits', async () => {
    const template = 'line/one::\n  text -> "Base"\n  time -> 1s~3s\n';
    const { base } = await serve({ 'a/song.aura': child, 'a/templates/base.aura': template });
    expect(await lineOf(`${base}a/song.aura`)).toMatchObject({ text: 'Mine', start: 1, end: 3 });
  });

  it('opens with a warning when what it inherits is the fallback page', async () => {
    const { base } = await serve({ 'song.aura': child, 'templates/base.aura': PAGE });
    const { timeline, diagnostics } = await open(`${base}song.aura`);
    expect(timeline.describe(timeline.find('line/one')).text).toBe('Mine');
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: 'unresolved-reference', file: 'song.aura', line: 1 }),
    );
  });

  it('opens from bytes, and is refused with the place of its error', async () => {
    const source = (time: string) => Buffer.from(`line/one::\n  text -> "A"\n  time -> ${time}\n`);
    expect(await lineOf(source('1s~3s'))).toMatchObject({ text: 'A' });
    await expect(openTimeline(source('3s~1s'))).rejects.toMatchObject(
      refusal('invalid-source', ':3:'),
    );
  });
});
