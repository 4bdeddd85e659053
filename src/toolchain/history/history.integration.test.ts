import { cpSync, existsSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTimeline } from '../../loading/index.js';
import { git, snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { song, workspace } from '../testing/workspace.js';

test('git vouches for the history, and a repository around it sees nothing', async () => {
  const space = workspace(SOURCES);
  git(space.at('.'), 'init');
  const before = git(space.at('.'), 'status', '--porcelain');
  await space.must('take', 'mark v1', 'stream open fr');
  expect(git(space.at('.'), 'status', '--porcelain')).toBe(before);
  expect(git(space.at('.history'), 'fsck', '--strict', '--full')).toBe('');
  expect(git(space.at('.history'), 'show', `v1:${TRACK}`)).toBe(SOURCES[TRACK]);
});

test('takes of one second list in the order in which they were made, whatever their streams', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const space = await taken();
  const made = await space.ids();
  await space.must('stream open zz', 'stream switch main', 'stream open aa');
  for (const stream of ['zz', 'main', 'aa', 'main', 'zz', 'aa']) {
    await space.must(`stream switch ${stream}`);
    made.unshift(await space.retake('Tide', `Tide ${made.length}`));
  }
  expect(await space.ids()).toEqual(made);
});

test('a history that git has packed goes on working', async () => {
  const space = await taken();
  await space.retake('Tide', 'Ebb');
  git(space.at('.history'), 'gc', '-q');
  await space.retake('Ebb', 'Flood');
  await space.must('rewind v1');
  expect([(await space.ids()).length, space.text(TRACK)]).toEqual([3, SOURCES[TRACK]]);
});

test('sources and what they inherit come back byte for byte; settings and secrets are never tracked', async () => {
  const wide = Buffer.from(`\ufeff${song('Où').replaceAll('\n', '\r\n')}`, 'utf16le');
  const space = await taken({
    'tracks/Où ça.AURA': wide,
    'tracks/tbroken.aura': Buffer.from([0x3e, 0x3e, 0x20, 0xff, 0x0a]),
    'templates/leak.aura': '>> configs/stores\n>> .env.local\n>> link.txt\n',
    'configs/stores.aura': 'secret',
    'configs/ignore.aura': '- scratch/',
    'scratch/try.aura': '',
    '.env.local': 'secret',
    'cover.png': '',
  });
  symlinkSync(space.at('.env.local'), space.at('link.txt'));
  const before = snapshot(space.at('.'));
  expect((await space.json('take --json')).files).toEqual([]);
  expect(
    git(space.at('.history'), '-c', 'core.quotePath=false', 'ls-tree', '-r', '--name-only', 'main')
      .trim()
      .split('\n')
      .sort(),
  ).toEqual(
    [
      ...Object.keys(SOURCES),
      'tracks/Où ça.AURA',
      'tracks/tbroken.aura',
      'templates/leak.aura',
    ].sort(),
  );
  rmSync(space.at('tracks'), { recursive: true });
  space.write('words.lrc', 'no longer inherited, and edited');
  space.write('extra/new.aura', song('New'));
  expect(await space.must('rewind current')).toContain('They are held as tx');
  expect(snapshot(space.at('.'))).toEqual(before);
  await space.must('hold restore');
  expect([
    space.text('words.lrc'),
    space.text('extra/new.aura'),
    existsSync(space.at('tracks')),
  ]).toEqual(['no longer inherited, and edited', song('New'), false]);
});

test.each([
  [
    'reference tool',
    {
      '.history/HEAD': 'main',
      '.history/streams/main': 'tx3ab7k',
      '.history/objects/tx3ab7k.json': '{}',
    },
  ],
  ['another program', { '.history/song_2024.aura': 'old' }],
])('a .history of the %s is named, and left alone', async (whose, files) => {
  const space = workspace({ ...SOURCES, ...files });
  const before = space.list('.history');
  for (const args of ['take', 'ledger', 'rewind ~1', 'hold'])
    expect(await space.aura(args)).toMatchObject({
      status: 1,
      err: expect.stringContaining(whose),
    });
  await space.must('compile', 'fmt');
  expect(space.list('.history')).toEqual(before);
});

test.each(['rewind v1', 'recall v1', 'stream switch fr', 'mix fr', 'hold'])(
  '%s holds a draft that is in no take, and says so',
  async (args) => {
    const space = await taken();
    await space.must('stream open fr');
    await space.retake('Boats', 'Bateaux');
    await space.must('stream switch main');
    await space.retake('1s~3s', '1s~2s');
    space.write('tracks/tnew.aura', song('Unsaved'));
    const [before, ids] = [snapshot(space.at('.')), await space.ids()];
    const [, held] = /held as (tx\w{6})/.exec(await space.must(args));
    expect(existsSync(space.at('tracks/tnew.aura'))).toBe(false);
    expect(await space.ids()).toEqual(expect.arrayContaining(ids));
    await space.must(`rewind ${held}`);
    expect(snapshot(space.at('.'))).toEqual(before);
  },
);

test('a rewind leaves the ledger whole, and holds nothing that a take has', async () => {
  const space = await taken();
  await space.retake('Tide', 'Ebb');
  const ids = await space.ids();
  await space.must('rewind ~1', 'rewind current', 'rewind origin', 'take Back');
  expect((await space.ids()).slice(1)).toEqual(ids);
  expect([await space.json('hold list --json'), space.text(TRACK)]).toEqual([[], SOURCES[TRACK]]);
});

test('a restored hold keeps what was taken meanwhile, and holds the draft that it replaces', async () => {
  const space = await taken();
  space.edit(TRACK, 'Tide', 'Held');
  await space.must('hold');
  await space.retake('Boats', 'Taken');
  space.edit(TRACK, 'swing', 'loose');
  await space.must('hold --restore');
  expect(space.text(TRACK)).toMatch(/Held turns[^]*Taken swing/);
  await space.must('hold restore');
  expect(space.text(TRACK)).toMatch(/Tide turns[^]*Taken loose/);
});

test('recall works from a past take on a stream of its own', async () => {
  const space = await taken();
  const latest = await space.retake('Tide', 'Ebb');
  const { stream } = await space.json('recall v1 --json');
  await space.retake('Boats', 'Ships');
  expect(await space.json('stream list --json')).toMatchObject([
    { name: 'main', take: latest, current: false },
    { name: stream, current: true },
  ]);
  expect(await space.must(`stream close ${stream}`)).toContain('takes that main lacks');
  expect([(await space.json('stream list --json')).length, (await space.ids()).length]).toEqual([
    1, 3,
  ]);
  await space.must(`mix ${stream}`);
  expect(space.text(TRACK)).toMatch(/Ebb[^]*Ships/);
});

test.each([
  ['mark v1', 'names tx'],
  ['mark V1', 'names tx'],
  ['mark ../up', 'cannot be a name'],
  ['stream open current', 'names tx'],
  ['stream close main', 'cannot be closed'],
  ['stream switch mian', 'Did you mean "main"?'],
  ['rewind ~9', 'names no take'],
  ['delta orign', 'Did you mean "origin"?'],
  ['hold restore', 'No draft is held'],
])('"aura %s" is refused, and changes nothing', async (args, words) => {
  const space = await taken();
  const refs = git(space.at('.history'), 'show-ref');
  expect((await space.aura(args)).err).toContain(words);
  expect(git(space.at('.history'), 'show-ref')).toBe(refs);
});

test('delta and ledger go by node: a new layout is no change, and another format has nodes too', async () => {
  const space = await taken();
  const second = await space.retake('Boats', 'Ships');
  await space.retake(/ -> /g, '->');
  space.edit('words.lrc', 'Nets', 'Creels');
  const { changes } = await space.json('delta v1 --json');
  expect(changes.map(({ nodes }) => nodes)).toEqual([
    [
      {
        node: 'verse/one/line/two',
        change: 'changed',
        fields: [{ key: 'text', before: '"Boats swing"', after: '"Ships swing"' }],
      },
    ],
    [expect.objectContaining({ fields: [{ key: 'text', before: '"Nets"', after: '"Creels"' }] })],
  ]);
  const touching = async (path) => (await space.json(`ledger ${path} --json`)).map(({ id }) => id);
  const first = (await space.ids()).at(-1);
  expect(await touching('@track/tone::line/two')).toEqual([second, first]);
  expect(await touching('verse/one/line/one')).toEqual([first]);
  expect(await touching(TRACK)).toHaveLength(3);
});

test('a conflict names the node and both values, and is taken only once it is settled', async () => {
  const space = await taken();
  await space.must('stream open fr');
  space.edit('words.lrc', 'Salt', 'Sel');
  space.edit(TRACK, 'Boats', 'Bateaux');
  const theirs = await space.retake('Tide', 'Marée');
  await space.must('stream switch main');
  space.edit('words.lrc', 'Gulls', 'Terns');
  const ours = await space.retake('Tide', 'Ebb');
  const { status, out } = await space.aura('mix fr');
  expect([status, out]).toEqual([
    1,
    '! tracks/tone.aura: verse/one/line/one: text\n    main: "Ebb turns"\n    fr:   "Marée turns"\n',
  ]);
  expect(space.text(TRACK)).toMatch(/Marée[^]*Ebb[^]*Bateaux/);
  expect(space.text('words.lrc')).toMatch(/Terns[^]*Sel/);
  expect((await space.aura('take')).err).toContain('tracks/tone.aura:4 has a conflict');
  space.edit(TRACK, /.*CONFLICT.*\n/, '');
  expect((await space.json('take --json')).take).toMatchObject({
    parents: [ours, theirs],
    message: 'Mix fr into main',
  });
  expect(await space.must('mix fr')).toContain('has all of fr already');
});

test('every form of @history/ resolves to its take, and a past node can be inherited', async () => {
  const space = await taken();
  const [first] = await space.ids();
  await space.must('stream open fr');
  const french = await space.retake('Tide', 'Marée');
  await space.must('stream switch main');
  const second = await space.retake('Tide', 'Ebb');
  const forms = {
    current: second,
    origin: first,
    v1: first,
    '~1': first,
    [first]: first,
    main: second,
    'stream/fr': french,
  };
  const revised = Object.keys(forms).map((name) => `@history/${name}`);
  space.edit(
    TRACK,
    /$/,
    `line/old::\n  >> @history/v1::line/one\n  revised -> ${revised.join(' | ')}\n  authored -> @history/~1::line/two | @history/v1::name\n`,
  );
  const { nodes } = await space.json(`convert ${TRACK} --to json`);
  expect(nodes[1]).toMatchObject({
    text: 'Tide turns',
    fields: {
      revised: Object.values(forms).map((id) => `@history/${id}`),
      authored: [`@history/${first}::verse/one/line/two`, `@history/${first}::name`],
    },
  });
  await space.must('validate --strict');
  space.edit(TRACK, '@history/origin', '@history/orign | @history/v1::line/nine');
  expect((await space.aura('validate --strict')).err).toMatch(
    /Did you mean "@history\/origin"[^]*names no node of tx/,
  );
});

test('compile --take builds what that take built, and leaves the draft alone', async () => {
  const space = await taken();
  await space.must('compile --out then');
  await space.retake('Tide', 'Ebb');
  space.write('words.lrc', 'broken');
  const before = space.text(TRACK);
  await space.must('compile --take v1 --out again');
  expect([snapshot(space.at('again')), space.text(TRACK)]).toEqual([
    snapshot(space.at('then')),
    before,
  ]);
});

test('a file that is inherited from outside is in the take, and is never written', async () => {
  const space = workspace({
    'base.aura': song('Old'),
    'in/name.aura': SOURCES['name.aura'],
    'in/a.aura': '>> ../base\n',
  });
  await space.must('take --project in');
  space.write('base.aura', song('New'));
  expect(await space.must('rewind current --project in')).toContain('../base.aura is not');
  await space.must('compile in --take current');
  expect([
    (await space.json('query in/dist/a.atom --at 1 --json'))[0].text,
    space.text('base.aura'),
  ]).toEqual(['Old', song('New')]);
  expect(git(space.at('in/.history'), 'fsck', '--strict')).toBe('');
});

test('--embed-history lets a Timeline answer for each take', async () => {
  const space = await taken();
  await space.retake('1s~3s', '9s~3s');
  const third = await space.retake('9s~3s', '2s~3s');
  space.edit(TRACK, 'Tide', 'Draft');
  expect(await space.must('compile --embed-history')).toContain('have errors');
  const timeline = await openTimeline(space.at('dist/tone.atom'));
  expect(timeline.takes).toMatchObject([{ id: third }, {}, { message: 'First', marks: ['v1'] }]);
  expect([
    timeline.take('v1').at(1.5, { level: 'line' })[0].text,
    timeline.take('~1'),
    timeline.take('nothing'),
  ]).toEqual(['Tide turns', undefined, undefined]);
  expect(timeline.node('@history/current::verse/one/line/one')).toMatchObject({
    text: 'Tide turns',
    start: 2,
  });
  expect(timeline.node('verse/one/line/one').text).toBe('Draft turns');
  expect((await space.aura('compile --embed-history --audience open')).status).toBe(2);
});

test('a dub has the whole history and the draft, no secret, and a life of its own', async () => {
  const space = await taken({ '.env': 'secret', 'song.mp3': 'sound' });
  const other = workspace();
  space.edit(TRACK, 'Tide', 'Draft');
  expect((await space.aura('dub inner')).status).toBe(2);
  await space.must(['dub', other.at('.')]);
  expect(other.list('.')).toEqual(['.history', 'name.aura', 'song.mp3', 'tracks', 'words.lrc']);
  await other.must('take', 'rewind v1');
  expect([(await other.json('ledger --json')).length, (await space.ids()).length]).toEqual([2, 1]);
  expect((await space.aura(['dub', other.at('.')])).err).toContain('not an empty folder');
});

test('the frozen history of version 1 opens whole, as do the takes embedded from it', async () => {
  const space = workspace();
  cpSync(new URL('fixtures/version-1', import.meta.url), space.at('.'), { recursive: true });
  renameSync(space.at('history'), space.at('.history'));
  expect(
    (await space.json('ledger --json')).map(({ message, marks }) => [message, ...marks]),
  ).toEqual([['Mix fr into main'], ['Ebb'], ['Bateaux'], ['First', 'v1']]);
  expect(await space.json('stream list --all --json')).toMatchObject([
    { name: 'fr', closed: true },
    { name: 'main', current: true },
  ]);
  await space.must('hold restore');
  expect(space.text(TRACK)).toMatch(/Ebb held[^]*Bateaux/);
  expect(
    (await openTimeline(space.at('embedded/tone.atom'))).node('@history/v1::verse/one/line/one')
      .text,
  ).toBe('Tide turns');
});
