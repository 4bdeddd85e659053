import { expect, test } from 'vitest';
import { openTimeline } from '../loading/index.js';
import { workspace } from '../toolchain/testing/workspace.js';
import { compileProject } from './index.js';

const PROJECT = {
  'name.aura': `name::
  id -> album
collection::
  members::
    one::
      aura-ref -> tracks/song.aura
    two::
      name     -> "SECRET title"
      aura-ref -> tracks/SECRET-track.aura
      access   -> @access/locked
`,
  'meta/metaaccess.aura': 'access-dag::\n  patron::\n    extends -> gated\n',
  'info/arts.aura':
    'arts::\n  back::\n    url -> https://example.org/SECRET.jpg\n    access -> @access/gated\n',
  'tracks/SECRET-track.aura': 'line/one::\n  text -> "SECRET song"\n  time -> 1s~2s\n',
  'tracks/song.aura': `line/free::
  text -> "For all"
  time -> 1s~2s
line/holed::
  text -> "Not this Secret word"
  time -> 2s~3s
  word/two::
    text   -> "SECRET"
    time   -> 2.5s~2.7s
    access -> @access/gated
verse/SECRET-verse::
  access -> @access/gated
  ## A SECRET note.
  line/inner::
    text   -> "SECRET words"
    time   -> 4s~6s
    access -> @access/open
line/tier::
  text   -> "SECRET for patrons"
  time   -> 7s~8s
  access -> @access/patron
support::
  translations::
    fr::
      line/free::
        text -> "Pour tous"
      line/holed::
        text -> "Pas ce mot SECRET"
      line/inner::
        text -> "Mots SECRET"
      timed::
        text -> "SECRET par le temps"
        time -> 4.1s~6s
  explainers::
    why::
      target -> @verse/SECRET-verse
      text   -> "SECRET meaning"
    deeper::
      target -> @explainer/why
      text   -> "SECRET about the meaning"
  instructions::
    onward::
      kind   -> jump
      target -> @line/free
      to     -> @verse/SECRET-verse
  events::
    glow::
      trigger -> @verse/SECRET-verse
      signal  -> lights::dim(1)
`,
};

const secretsIn = (files) =>
  Object.entries(files).flatMap(
    ([name, bytes]) =>
      (name + Buffer.from(bytes).toString('latin1')).match(/.{0,20}secret.{0,20}/gi) ?? [],
  );

test('no byte of stricter content is in the output, and all else is', async () => {
  const { files } = await compileProject(PROJECT, { audience: 'open' });
  expect([Object.keys(files).sort(), secretsIn(files)]).toEqual([
    ['album.hami', 'song.atom', 'song.hami'],
    [],
  ]);
  const timeline = await openTimeline({ atom: files['song.atom'], hami: files['song.hami'] });
  expect(timeline.select('**').flatMap(({ text }) => text ?? [])).toEqual([
    'For all',
    'Not this … word',
    'Pour tous',
  ]);
  expect(timeline.node('support/instruction/onward').fields.to).toBe('@time/4s');
  expect(timeline.node('support/event/glow').start).toBe(4);
});

test.each([
  ['gated', /SECRET words/, /patrons|title/],
  ['patron', /patrons/, /title/],
])('the audience %s keeps its own level', async (audience, kept, gone) => {
  const found = Buffer.concat(
    Object.values((await compileProject(PROJECT, { audience })).files),
  ).toString();
  expect(found).toMatch(kept);
  expect(found).not.toMatch(gone);
});

test('the strictest audience gives the bytes of no audience', async () => {
  expect((await compileProject(PROJECT, { audience: 'locked' })).files).toEqual(
    (await compileProject(PROJECT)).files,
  );
});

test('aura compile --audience covers added translations, and warns of stricter files left behind', async () => {
  const { aura, read } = workspace({
    ...PROJECT,
    'de.srt': '1\n00:00:04,000 --> 00:00:06,000\nSECRET Worte\n',
  });
  await aura('compile tracks/song.aura --audience open --translation de=de.srt');
  expect(secretsIn({ song: read('dist/song.hami') })).toEqual([]);
  await aura('compile');
  expect((await aura('compile --audience open')).err).toContain(
    'SECRET-track.hami: warning stricter-file',
  );
  expect(await aura('compile --audience gatted')).toMatchObject({
    err: expect.stringContaining(
      'use one of open, archived, restricted, gated, embargoed, locked, patron',
    ),
  });
});
