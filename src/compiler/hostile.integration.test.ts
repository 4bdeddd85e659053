// Nothing here is timed: sources are large enough for quadratic work to show as a hang.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AuraError, compileProject } from './index.js';
import { compiledPaths } from './project-paths.js';
import { sourcesIn } from './testing/folders.js';
import { outcome } from './testing/outcome.js';

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n') + '\n';
const filesOf = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => entry(i)));
const N = 20_000;

/** `ok`, or the code of the error. Anything but an `AuraError` fails the test. */
async function ending(source) {
  try {
    await compileProject(typeof source === 'string' ? { 'tracks/a.aura': source } : source);
    return 'ok';
  } catch (error) {
    if (error instanceof AuraError) return error.code;
    throw error;
  }
}

describe('mutated sources', () => {
  const TOKENS = [
    ...':: -> >> ## -- | " “ \\ $ ! ? % ~ + [ ] * / @ 1e999 999999999999999999999999999999h @time/ @line/* @verse/one @event/dawn @tracks/* @moods/[a] __proto__ constructor condition::'.split(
      ' ',
    ),
    ...[
      '\n',
      '\n  ',
      '\t',
      '- ',
      '\0',
      '\ud800',
      '\n>> name\n',
      '\n    >> @verse/one\n',
      '::\n            toString -> 1\n            valueOf -> ',
    ],
  ];
  const project = Object.entries(
    sourcesIn(`${import.meta.dirname}/../formats/hami-v1/fixtures/tide`),
  )
    .map(([path, bytes]) => [path, bytes.toString()])
    .sort();
  const edit = fc.record({
    file: fc.nat(project.length - 1),
    at: fc.nat(),
    kind: fc.nat(3),
    token: fc.constantFrom(...TOKENS),
  });

  it('end with a result or an AuraError', async () => {
    const endings = new Set();
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      async (edits) => {
        const files = Object.fromEntries(project);
        for (const { file, at, kind, token } of edits) {
          const path = project[file][0];
          const pieces = files[path].split(
            kind === 3 ? /(?<=\n)/ : /(?= ->)|(?<=-> |\n *(?! ))|(?=\n)/,
          );
          const i = at % pieces.length;
          if (kind === 3) pieces.splice(i, 0, ...pieces.splice((at >> 8) % pieces.length, 1));
          else pieces.splice(i, Math.min(kind, 1), kind === 2 ? '' : token);
          files[path] = pieces.join('');
        }
        endings.add(await ending(files));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 500 });
    expect([...endings]).toEqual(expect.arrayContaining(['ok', 'invalid-source']));
  });
});

describe('keys that objects already have', () => {
  it.each(['__proto__', 'constructor', 'toString'])('keeps %s as data', async (key) => {
    const { meta, nodes } = await outcome({
      'name.aura': `name::\n  id -> a\n${key}::\n  lang -> xx`,
      'a.aura': `line/a::\n  time -> 1s\n  ${key} -> x`,
    });
    expect(Object.entries(nodes['line/a'].fields)).toEqual([[key, 'x']]);
    expect(Object.entries(meta)).toEqual([
      [key, { lang: 'xx' }],
      ['id', 'a'],
    ]);
    expect(meta.lang).toBeUndefined();
  });

  it.each(
    'speaker embargo index trigger at target source descriptors extends time used-at duration id'.split(
      ' ',
    ),
  )('survives a block in place of %s', async (key) => {
    const block = (indent) =>
      `${indent}${key}::\n${indent}  toString -> 1\n${indent}  end::\n${indent}    toString -> 1\n`;
    const groups = 'events explainers moods samples'
      .split(' ')
      .map((group) => `  ${group}::\n    x::\n${block('      ')}`);
    const source = `access -> embargoed\n${block('')}line/a::\n${block('  ')}support::\n${groups.join('')}access-dag::\n  x::\n    weight -> 2\n${block('    ')}`;
    expect(
      await ending({ 'name.aura': '', 'tracks/a.aura': source, 'tracks/b.aura': source }),
    ).toBe('ok');
  });
});

describe('large sources', () => {
  it.each(
    Object.entries({
      'a long number': () => `bpm -> ${'1'.repeat(1e6)}x`,
      'a long reference': () => `note -> @line/${'é/港'.repeat(4e6)}`,
      'long text full of @': () => `note -> "${'@a/[ @a.b'.repeat(1e5)}"`,
      'a long union': () => `tags -> ${'a | '.repeat(2e5)}a`,
      'line separators': () => `>> x\nnote -> a${'\u2028'.repeat(3e5)}b`,
      'many keys': () => times(N, (i) => `k${i} !\nk${i}::`),
      'many twins': () => times(N, (i) => `line/a::\n  k${i} -> 1\nx::\n  k${i} -> 1`),
      'many bases': () =>
        times(N, (i) => `line/${i}::\n  k${i} -> 1`) +
        'verse/a::\n' +
        times(N, (i) => `  >> @line/${i}`),
      'many short references': () =>
        times(
          N,
          (i) =>
            `verse/${i}::\n line/a::\n  word/${i}::\n   letter/a::\n    note -> @line/a/word/${i}/letter/a | @word/${i}/letter/*`,
        ),
      'many translations': () =>
        times(N, (i) => `line/${i}::\n time -> ${i}s`) +
        'support::\n translations::\n' +
        times(N, (i) => `  fr-${i}:: ## note\n   line/${i}::\n    text -> a`),
      'many moods and events': () =>
        `support::\n${times(N, (i) => ` mood/${i}::\n  time -> ${i}s\n  descriptors -> m${i}\n event/${i}::\n  trigger -> @mood/m${i}`)}`,
      'a person with many keys': () =>
        `people::\n p::\n${times(N, (i) => `  k${i} -> 1`)}note -> "${'@person/p '.repeat(N)}"`,
      'many members': () => ({
        'name.aura': `members::\n${times(N, (i) => ` m${i}::\n  ref -> @track/t${i}`)}`,
        ...filesOf(5000, (i) => [`tracks/t${i}.aura`, `note -> @member/m${i}`]),
      }),
      'access levels that branch': () =>
        `access-dag::\n${times(60, (i) => ` a${i}::\n  extends -> a${i + 1} | a${i + 1}`)} a60::\n  weight -> 2`,
      'nesting 64 deep': () => times(64, (i) => `${' '.repeat(i)}section/a::`),
    }),
  )('compiles %s', async (_, make) => expect(await ending(make())).toBe('ok'));

  it.each(
    Object.entries({
      'a long name': () => `${'é港'.repeat(6e6)}::`,
      'many unclosed quotes': () =>
        `a::\n${times(N, () => ' - “a')}b -> “\n${times(N, () => ' c -> “a')}`,
      'a long level': () =>
        `support::\n event/a::\n  signal -> lights::dim(${'1'.repeat(1e6)}x) | lights::colour(${'1'.repeat(1e6)}x)`,
    }),
  )('reports %s', async (_, make) => expect(await ending(make())).toBe('invalid-source'));

  it('matches an ignore item of many stars', () => {
    const path = `${'a'.repeat(200)}.aura`;
    expect(compiledPaths([path], `- ${'*a'.repeat(30)}b`)).toEqual([path]);
  });
});

describe('limits', () => {
  const seasons = (count, entries) =>
    filesOf(count, (i) => [
      `s${i}.aura`,
      `members::\n${times(entries, (j) => ` m${j}::\n  aura -> s${i + 1}`)}`,
    ]);

  it.each([
    ['a large file', /256 MiB/, () => ({ 'a.aura': new Uint8Array(256 * 2 ** 20 + 1) })],
    ['deep nesting', /64 deep/, () => times(65, (i) => `${' '.repeat(i)}section/a::`)],
    [
      'nesting by inheritance',
      /64 deep/,
      () => times(70, (i) => `verse/${i + 1}::\n line/a::\n  >> @verse/${i}`),
    ],
    ['a late time', /500 hours/, () => 'line/a::\n  time -> 500h+1ms'],
    [
      'a chain of files',
      /64 deep/,
      () =>
        filesOf(500, (i) => [
          `t${String(i).padStart(3, '0')}.aura`,
          `>> t${String(i + 1).padStart(3, '0')}`,
        ]),
    ],
    ['a chain of nodes', /64 deep/, () => times(5000, (i) => `line/${i}::\n >> @line/${i + 1}`)],
    [
      'a chain of times',
      /64 deep/,
      () => `support::\n${times(5000, (i) => ` event/${i}::\n  trigger -> @event/${i + 1}`)}`,
    ],
    [
      'a chain of access levels',
      /64 deep/,
      () => `access-dag::\n${times(9000, (i) => ` a${i}::\n  extends -> a${i + 1}`)}`,
    ],
    ['a chain of seasons', /64 deep/, () => seasons(5000, 1)],
    ['seasons that double', /256 MiB/, () => seasons(40, 2)],
    [
      'nodes that double',
      /256 MiB/,
      () =>
        times(
          40,
          (i) => `verse/${i + 1}::\n line/a::\n  >> @verse/${i}\n line/b::\n  >> @verse/${i}`,
        ),
    ],
    [
      'long text inherited often',
      /256 MiB/,
      () =>
        `line/a::\n text -> ${'a'.repeat(1e6)}\n${times(300, (i) => `line/${i}::\n >> @line/a`)}`,
    ],
    [
      'defaults for many members',
      /256 MiB/,
      () => `lines::\n${times(5000, (i) => ` k${i} -> 1\n line/${i}::`)}`,
    ],
  ])('refuses %s by name', async (_, message, make) => {
    expect((await outcome(make())).error).toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringMatching(message),
    });
  });
});
