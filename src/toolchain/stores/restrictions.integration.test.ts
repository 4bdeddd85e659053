import { expect, test } from 'vitest';
import { OWN_STORE } from '../testing/stores.js';
import { index, song, workspace } from '../testing/workspace.js';

const TRACK = 'tracks/tone.aura';

const inLine = (text) => ({ [TRACK]: song('Paid', `  ${text}\n`) });
const inTrack = (text) => ({ [TRACK]: `${text}\n${song('Paid')}` });
const inRoot = (text) => ({
  'name.aura': `${index('ctides')}collection::\n  members::\n${text}\n`,
});
const entry = (link, field) => `    one::\n      aura-ref -> ${link}\n      ${field}`;

async function release(files, flags) {
  const space = workspace({
    ...OWN_STORE,
    'name.aura': index('ctides'),
    [TRACK]: song('Paid'),
    'tracks/ttwo.aura': song('Free'),
    ...files,
  });
  await space.must('take');
  const result = await space.aura(`release ${flags}`);
  return { ...result, wrote: space.list('.').includes('dist') };
}

const stopped = (message) => ({
  status: 1,
  wrote: false,
  err: expect.stringMatching(`aura:\\d+:\\d+: error doubtful-restriction: [^]*${message}`),
});

test.each([
  ['a key', inLine('acess -> gated'), 'Did you mean "access"'],
  ['a key and its level', inLine('acces -> gatd'), 'restricts nothing'],
  ['another word for the key', inLine('visibility -> gated'), 'restricts nothing'],
  ['a standard key with a level', inLine('label -> @access/gated'), 'restricts nothing'],
  ['a level as a key', inLine('locked -> live'), 'restricts nothing'],
  ['a level', inLine('access -> gatd'), 'Did you mean "gated"'],
  ['the open level', inLine('access -> opn'), 'no access level'],
  ['a repeated key', inLine('access -> gated\n  access -> open'), 'repeated'],
  ['a field run into another', inLine('note -> for fans access -> gated'), 'part of the value'],
  ['an embargo with no level', inTrack('embargo -> 2999-01-01'), 'date alone'],
  ['the block of the key', inLine('acess::\n    level -> high'), '"acess::" restricts'],
  ['a level as a block', inTrack('gated::\n  line/two::\n    text -> A'), '"gated::" restricts'],
  ['a manifest', inTrack('manfest::\n  access -> gated'), 'where it stands'],
  ['a block that is not heeded', inTrack('directives::\n  access -> gated'), 'where it stands'],
  ['a block in a node', inLine('rights::\n    access -> gated'), 'where it stands'],
  ['an override of no node', inTrack('line/oen::\n  access -> gated'), 'where it stands'],
  ['an overridden level', inTrack('access -> gated\nmanifest::\n  access -> open'), 'it stands'],
  ['a template', inTrack('>> templates/gatd'), 'Nothing to inherit'],
  ["a folder's index", { 'tracks/name.aura': 'access -> gated\n' }, 'where it stands'],
  ['the list of members', inRoot(`    access -> gated\n${entry(TRACK, '')}`), 'where it stands'],
  ["an entry's file", inRoot(entry('tracks/toen.aura', 'access -> gated')), 'where it stands'],
  ["an entry's key", inRoot(entry(TRACK, 'acess -> gated')), 'restricts nothing'],
])('a slip in %s stops a release for an audience', async (_, files, message) => {
  expect(await release(files, '--audience open')).toMatchObject(stopped(message));
});

test.each([
  ['a key', inTrack('publised -> dark'), 'marks nothing as unpublished'],
  ['another word', inTrack('draft -> live'), 'marks nothing as unpublished'],
  ['a value', inTrack('published -> drak'), 'neither live nor dark'],
  ['a place', inTrack('manfest::\n  published -> dark'), 'where it stands'],
])("a slip in %s of a draft's mark stops any release", async (_, files, message) => {
  expect(await release(files, '')).toMatchObject(stopped(message));
});

test('sound restrictions, and keys of your own, stop nothing', async () => {
  const files = {
    ...inRoot(
      `${entry(TRACK, 'access -> embargoed')}\n    locked::\n      aura-ref -> tracks/ttwo.aura\n    soon::\n      access -> gated`,
    ),
    'meta/metaaccess.aura': 'access-dag::\n  patron::\n    extends -> @access/gated\n',
    'info/people.aura': 'people::\n  secret::\n    name -> Locked\n    access -> patron\n',
    'templates/paid.aura': 'manifest::\n  access -> gated\n',
    [TRACK]: `>> templates/paid\nembargo -> 2999-01-01\npublished -> 2020-01-01\n${song('Paid')}`,
    'tracks/ttwo.aura': `publisher -> Gulls
accessibility -> captions
status % -> locked
${song('Free access -> gated')}lines::
  access -> patron
  line/two::
    text -> locked
    time -> 3s~4s
`,
  };
  expect(await release(files, '--audience open')).toMatchObject({ status: 0 });
});

test('with no audience, a mistyped level of access stops nothing', async () => {
  expect(await release(inLine('acess -> gated'), '')).toMatchObject({ status: 0 });
});
