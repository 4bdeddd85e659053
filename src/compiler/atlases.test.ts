import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openTimeline } from '../loading/index.js';
import { compileProject } from './index.js';

const anchors = (times) =>
  `support::\n  anchors::\n${Object.entries(times)
    .map(([name, time]) => `    anchor/${name}::\n      time -> ${time}s\n`)
    .join('')}`;
const LINES = {
  before: '1s~2s',
  into: '2s~4s',
  first: '4s~8s',
  across: '9s~12s',
  cut: '12s~18s',
  slow: '22s~24s',
  after: '40s~42s',
};
const POINTS = { early: 1, kept: 5, edge: 10, lost: 15, back: 20 };

const project = (variant) => ({
  'name.aura':
    'name::\n  id -> album\ncollection::\n  members::\n    one::\n      aura-ref -> tracks/tfull01.aura\n  variations::\n    edit::\n      canonical-ref -> one\n      aura-ref -> variants/vedit01.aura\n',
  'tracks/tfull01.aura':
    Object.entries(LINES)
      .map(([name, time]) => `line/${name}::\n  text -> ${name}\n  time -> ${time}\n`)
      .join('') +
    anchors({ verse: 4, out: 10, in: 20, end: 30, alone: 35 }) +
    `  events::\n${Object.entries(POINTS)
      .map(
        ([name, time]) => `    ${name}::\n      trigger -> @time/${time}s\n      signal -> a::b\n`,
      )
      .join('')}`,
  'variants/vedit01.aura': anchors(variant),
});

const { files } = await compileProject(project({ verse: 1, out: 7, in: 7, end: 27 }));
const FROZEN = readFileSync(`${import.meta.dirname}/../binary/fixtures/atlas-1/vedit01.atlas`);
const fitted = (atlas) =>
  openTimeline({ atom: files['tfull01.atom'], hami: files['tfull01.hami'] }, { atlas });
const times = (nodes) =>
  nodes.map(({ path, start, end }) => `${path.split('/').at(-1)} ${start}~${end}`);

test('a variant’s atlas has the bytes of the frozen sample', () => {
  expect(Buffer.from(files['vedit01.atlas'])).toEqual(FROZEN);
});

test('with it, times follow the anchors, what was cut is gone, and the ends keep their offset', async () => {
  const timeline = await fitted(FROZEN);
  expect(times(timeline.select('line/*'))).toEqual([
    'into 0~1',
    'first 1~5',
    'across 6~7',
    'slow 11~15',
    'after 37~39',
  ]);
  expect(times(timeline.select('support/event/*'))).toEqual(['kept 2~2', 'back 7~7']);
});

test.each([
  [{ verse: 9, out: 7 }, 'come in the other order'],
  [{ other: 1 }, 'None of its anchors'],
])('the anchors %o give a warning and no atlas', async (variant, words) => {
  const { files: own, diagnostics } = await compileProject(project(variant));
  expect(own['vedit01.atlas']).toBeUndefined();
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'no-atlas', message: expect.stringContaining(words) }),
  );
});

test.each([
  ['truncated', FROZEN.subarray(0, 30)],
  ['truncated', new Uint8Array()],
  ['not-a-timeline', Buffer.from('something else, and long enough to be one')],
  ['unsupported-version', FROZEN.with(4, 2)],
  ['mismatched', FROZEN.with(7, 120)],
  ['damaged', FROZEN.with(29, 0x7f)],
])('a wrong atlas is refused as %s', async (code, bytes) => {
  await expect(fitted(bytes)).rejects.toMatchObject({ code });
});
