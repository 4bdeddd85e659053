import { expect, test } from 'vitest';
import { openTimeline } from '../../loading/index.js';
import { snapshot } from '../testing/projects.js';
import { OWN_STORE } from '../testing/stores.js';
import { index, song, workspace } from '../testing/workspace.js';

const DARK = 'published -> dark\n';

const album = (entry = '') => `${index('ctides')}collection::
  members::
    one::
      aura-ref -> tracks/tone.aura
    ## A SECRET note.
    two::
      name     -> "SECRET title"

      aura-ref -> tracks/SECRET.aura
      ${entry}
    three::
      aura-ref -> tracks/tthree.aura
`;

async function project(files) {
  const space = workspace({
    ...OWN_STORE,
    'name.aura': album(),
    'tracks/tone.aura': song('Tide'),
    'tracks/tthree.aura': song('Gulls'),
    'tracks/SECRET.aura': song('SECRET words'),
    ...files,
  });
  await space.must('take');
  const secrets = () => JSON.stringify(snapshot(space.at('dist'))).match(/.{0,20}SECRET.{0,20}/g);
  return { ...space, secrets };
}

test.each([
  ['its manifest', { 'tracks/SECRET.aura': `manifest::\n  ${DARK}${song('SECRET words')}` }],
  ['its entry', { 'name.aura': album(DARK) }],
  [
    'a template, with lyrics and a cover of its own',
    {
      'templates/SECRET-base.aura': DARK,
      'tracks/SECRET.aura': '>> templates/SECRET-base\n>> SECRET.lrc\ncover -> @art/next\n',
      'SECRET.lrc': '[00:01.00]SECRET words\n[00:03.00]More\n',
      'info/arts.aura': 'arts::\n  next::\n    url -> art/next.png\n',
      'art/next.png': 'SECRET picture',
    },
  ],
  [
    'the season that lists it',
    {
      'name.aura': album().replace('tracks/SECRET.aura', 'seasons/SECRET-season.aura'),
      'seasons/SECRET-season.aura': `${DARK}members::\n  first::\n    aura-ref -> tracks/SECRET.aura\n`,
    },
  ],
])('a work that is a draft by %s leaves no trace', async (_, files) => {
  const space = await project(files);
  const { notes, url } = await space.json('release --with-source --json');
  expect(notes).toEqual([expect.stringMatching(/^Unpublished .* left out: .*tracks\/SECRET.aura/)]);
  expect(space.secrets()).toBeNull();
  expect((await openTimeline(url, { track: 'tthree' })).at(2)[0].text).toBe('Gulls');
  const copy = workspace();
  await copy.must(['sync', url]);
  expect((await copy.json('compile --strict --json')).files.sort()).toEqual(
    ['ctides.hami', 'tone.atom', 'tone.hami', 'tthree.atom', 'tthree.hami'].map(
      (name) => `dist/${name}`,
    ),
  );
});

test('a draft of a second collection does not withdraw the works of the first', async () => {
  const space = await project({
    'deluxe.aura': `${DARK}members::\n  first::\n    aura-ref -> tracks/tone.aura\n`,
  });
  const { files } = await space.json('release --json');
  expect([files.includes('tone.atom'), files.includes('deluxe.hami')]).toEqual([true, false]);
});

test.each([
  [
    /tracks\/tone.aura holds the unpublished line\/two/,
    {
      'tracks/tone.aura': `${song('Tide')}line/two::\n  text -> SECRET\n  time -> 3s~4s\n  ${DARK}`,
    },
  ],
  [
    /tracks\/SECRET.aura is unpublished, but a published file inherits it/,
    { 'tracks/tone.aura': `>> tracks/SECRET\n${song('Tide')}` },
  ],
])('sources are refused where %s', async (message, files) => {
  const space = await project({ 'name.aura': album(DARK), ...files });
  expect((await space.aura('release --with-source')).err).toMatch(message);
  await space.must('release');
  expect(space.secrets()).toBeNull();
});

test.each([
  [/marks the whole project/, { 'info/metadata.aura': `manifest::\n  ${DARK}` }],
  [
    /Every work is unpublished/,
    Object.fromEntries(
      ['tone', 'tthree', 'SECRET'].map((id) => [`tracks/${id}.aura`, DARK + song('A')]),
    ),
  ],
])('nothing is released where %s', async (message, files) => {
  const space = await project(files);
  expect(await space.aura('release')).toMatchObject({
    status: 1,
    err: expect.stringMatching(message),
  });
  expect(space.list('.')).not.toContain('dist');
});
