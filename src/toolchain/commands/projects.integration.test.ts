import { Writable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { MEDIA_KINDS } from '../../document/vocabulary.js';
import { programOf, run } from '../program.js';
import { withProgress } from '../progress.js';
import { album, index, song, workspace } from '../testing/workspace.js';

const CLEAN = ['lint --strict --max-warnings 0', 'fmt --check', 'compile --strict'];
const HEAD = 'schema::\n  kind -> audio::music\n';

test.each([...MEDIA_KINDS].filter((kind) => kind !== 'metadata'))(
  'init %s compiles and lints clean, with all that add adds',
  async (kind) => {
    const space = workspace();
    await space.must(
      ['init', kind, '--dir', '.', '--name', 'A "quoted" | name ## too', '--lang', 'pt-BR'],
      ...CLEAN,
    );
    const { meta } = await space.json('convert . --to json');
    expect(meta).toMatchObject({ kind, lang: 'pt-BR' });
    expect(meta.album ?? meta.name).toBe('A "quoted" | name ## too');
    const types = 'track episode scene act chapter variant person annotator studio label'.split(
      ' ',
    );
    if (meta.album) types.splice(1, 0, 'season');
    await space.must(...types.map((type) => ['add', type, `A ${type}`]), ...CLEAN);
    expect((await space.json('validate --json')).works).toHaveLength(7);
  },
);

test('init writes over nothing', async () => {
  const space = workspace({ 'album/info/people.aura': 'mine' });
  expect(await space.aura('init album')).toMatchObject({
    status: 1,
    err: expect.stringContaining('people.aura exists'),
  });
  expect(space.list('album')).toEqual(['info']);
  expect((await space.aura('init audio::albun')).err).toContain('Did you mean "audio::album"?');
});

test("add lists a track last, in the file's own line endings, and touches nothing else", async () => {
  const space = album();
  const before = space.text('name.aura').replaceAll('\n', '\r\n');
  space.write('name.aura', before);
  const { id } = await space.json(['add', 'track', 'Third', '--json']);
  expect(space.text('name.aura').replace(new RegExp(` +${id}::\r\n.*\r\n`), '')).toBe(before);
  expect((await space.json('validate --json')).works.at(-1)).toBe(id);
});

test.each(
  Object.entries({
    track: 't',
    annotator: 'p',
    episode: 'ep',
    'season-item': 's',
    music_video: 'mv',
    interview: 'cy',
    take: 'tx',
    lb: 'lb',
  }),
)('generate %s gives IDs that begin with %s, and with no longer prefix', async (type, prefix) => {
  const ids = await workspace().json(`generate ${type} --count 300 --json`);
  expect(new Set(ids).size).toBe(300);
  for (const id of ids)
    expect(id).toMatch(
      new RegExp(`^${prefix.length > 1 ? '' : '(?!t[xvr]|s[ngpt]|pc)'}${prefix}[a-z0-9]{6}$`),
    );
});

test('lint finds each kind of fault at its line, and says what may have been meant', async () => {
  const space = workspace({
    'a.aura': `${HEAD}manifest::
  explicit -> true
  thumbnail -> a.png
people::
  pferry1::
    name -> "Ferry"
verse/one::
  speaker -> @person/pferry1
  line/one::
    text -> "Slow"
    time -> 1s~4s
    spekaer -> @person/pfery1
  line/two::
    text -> "Far too many letters for one second"
    time -> 3s~4s
  line/three::
    text -> "(echo)"
    time -> 3s~4s
    role -> background
    colour -> red
  line/four::
    text -> "Untimed"
support::
  samples::
    sample/one::
      time -> 0s~1s
      used-at -> 2s
  rights::
    rights/old::
      scope -> document
      expires -> 2001-01-01
    rights/good::
      scope -> document
      expires -> 2999
  events::
    event/one::
      trigger -> @verse/one/line/tow | @verse/one
      signal -> lights::strobe
`,
  });
  const found = async (args) =>
    (await space.json(`${args} --json`)).diagnostics.map(
      ({ line, code, hint }) => `${line} ${code}${/Did/.test(hint) ? ` ${hint}` : ''}`,
    );
  expect(await found('lint')).toEqual([
    '3 W004',
    '3 W005',
    '4 W001',
    '5 W002',
    '14 W006 Did you mean "speaker"?',
    '14 unresolved-reference Did you mean "@person/pferry1"?',
    '17 reading-speed',
    '17 speaker-overlap',
    '23 W003',
    '27 uncleared-sample',
    '33 expired-rights',
    '39 unresolved-reference Did you mean "@verse/one/line/two"?',
  ]);
  expect(await found('validate')).toHaveLength(8);
  expect((await space.aura('lint --max-warnings 11')).status).toBe(1);
  space.write('a.aura', `${HEAD}manifest::\n  name !\n  colour -> red\n`);
  const { status, out } = await space.aura('lint --strict --json');
  expect([status, JSON.parse(out).diagnostics.map(({ code }) => code)]).toEqual([
    1,
    ['W004', 'W005', 'E001', 'W006'],
  ]);
});

test.each([
  ['UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('fmt and shift keep %s, and sanitize makes it UTF-8', async (_, encode) => {
  const space = workspace({ 'a.aura': encode(song('Le café déjà été').replaceAll(' -> ', '->')) });
  const named = (call) => `${call} --encoding windows-1252`;
  expect(await space.aura('fmt --check')).toMatchObject({ status: 1, out: 'a.aura\n' });
  await space.must(
    named('fmt'),
    'fmt',
    'fmt --check',
    'sanitize --dry-run',
    'shift a.aura --by -0.5s',
  );
  const expected = song('Le café déjà été').replace('1s~3s', '0.5s~2.5s');
  expect(space.read('a.aura')).toEqual(encode(expected));
  await space.must(named('sanitize --path a.aura'));
  expect(space.text('a.aura')).toBe(expected);
});

test('fmt writes nothing if one file cannot be read', async () => {
  const space = workspace({ 'a.aura': 'name->a\n', 'b.aura': 'what is this\n' });
  expect(await space.aura('fmt')).toMatchObject({
    status: 1,
    err: expect.stringContaining('b.aura:1:1'),
  });
  expect(space.text('a.aura')).toBe('name->a\n');
});

test('no command writes a guessed encoding over a source', async () => {
  const latin = (text) => Buffer.from(text, 'latin1');
  const files = {
    'name.aura': latin(`${index('ca')}members::\n## Le café déjà été\n`),
    'tracks/a.aura': latin(song('Le café déjà été').replaceAll(' -> ', '->')),
    'b.lrc': latin('[00:01.00]Le café déjà été\n'),
    'b.srt': latin('Mine'),
  };
  const space = workspace(files);
  const calls = [
    'fmt',
    'add track Two',
    'add track --from b.lrc',
    'convert b.lrc --to srt -o b.srt',
    'shift b.lrc --by 1s -o b.srt',
    'sanitize',
  ];
  for (const call of [...calls, 'align a.wav b.lrc -o b.srt']) {
    expect(await space.aura(call), call).toMatchObject({
      status: 1,
      err: expect.stringMatching(/:\d+ is not UTF-8.* --encoding; it looks like windows-1252/),
    });
  }
  for (const [name, bytes] of Object.entries(files)) expect(space.read(name)).toEqual(bytes);
  expect(space.list('tracks')).toEqual(['a.aura']);
  await space.must(...calls.map((call) => `${call} --encoding windows-1252`));
  expect(space.text('tracks/a.aura')).toBe(song('Le café déjà été'));
  expect(space.text('b.srt')).toContain('Le café déjà été');
});

test('add --from makes a work of a file, named by the call, its title or its name', async () => {
  const lines = '[00:01.00]<00:01.00>Tide <00:02.00>turns<00:03.00>\n';
  const space = workspace({ 'a.lrc': `[ti:Ebb]\n[ar:The ferry]\n${lines}`, 'Flood.lrc': lines });
  await space.must('init audio::album --dir .');
  const added = async (call) => {
    const { id } = JSON.parse((await space.pipe(lines, `add track ${call} --json`)).out);
    return space.json(`convert . --track ${id} --to json`);
  };
  const { meta, nodes } = await added('--from a.lrc');
  expect(meta).toMatchObject({ name: 'Ebb', creator: 'The ferry' });
  expect(nodes[0].children[0].children[1]).toMatchObject({ text: 'turns', start: 2, end: 3 });
  expect((await added('--from Flood.lrc')).meta.name).toBe('Flood');
  expect((await added('Slack --from -')).meta.name).toBe('Slack');
  await space.must(...CLEAN);
  for (const call of ['track', 'track --from -', 'person Ann --from a.lrc'])
    expect((await space.pipe(lines, `add ${call}`)).status).toBe(2);
});

test('every command has an example in its help', async () => {
  const space = workspace();
  const names = programOf({ version: '0' }).commands.flatMap((each) => [
    each.name(),
    ...each.commands.map((sub) => `${each.name()} ${sub.name()}`),
  ]);
  expect(names.length).toBeGreaterThan(25);
  for (const name of names)
    expect(await space.must(`${name} --help`)).toContain(`Example:\n  aura ${name}`);
});

function screen(isTTY) {
  const stream = new Writable({ write: (chunk, _, done) => ((stream.text += chunk), done()) });
  return Object.assign(stream, { isTTY, text: '' });
}

test.each([
  [true, {}, true],
  [true, { NO_COLOR: '1' }, false],
  [false, {}, false],
])('on a terminal: %s, with %o, there is colour: %s', async (isTTY, env, hasColour) => {
  const [space, err] = [workspace({ 'a.aura': song('A') }), screen(isTTY)];
  await run(['lint'], { version: '0', cwd: space.at('.'), env, out: err, err });
  expect(err.text.includes('\x1b[33mwarning')).toBe(hasColour);
});

test('only work that lasts shows its progress', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const err = screen(false);
  await withProgress({ err }, 'Quick', [1, 2], async () => {});
  await withProgress({ err }, 'Slow', [1, 2, 3], async () => vi.advanceTimersByTime(700));
  vi.useRealTimers();
  expect(err.text).toBe('Slow: 2 of 3\n');
});
