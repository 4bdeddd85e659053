import { afterEach, describe, expect, test, vi } from 'vitest';
import { allRows, answersOf, sessionOf } from './testing/sessions.js';

afterEach(() => vi.useRealTimers());
const line = (name, start, end, more = {}) => ({
  path: `line/${name}`,
  start,
  end,
  text: `${name}`,
  ...more,
});
const splicesOf = ({ edits }) => edits.map(({ from, removed, added }) => [from, removed, added]);

describe('an edit covers only what changed', () => {
  const many = Array.from({ length: 50 }, (_, i) => line(i, i, i + 1, { speaker: `s${i % 2}` }));
  const french = { class: 'translation', start: 7, end: 8, text: 'Sept', fields: { locale: 'fr' } };
  test.each([
    ['a new line', [line('new', 50, 51)], [[50, 0, 1]]],
    [
      'a correction and a new line',
      [line(5, 5, 6, { speaker: 's1' }), line('new', 50, 51)],
      [
        [5, 1, 1],
        [50, 0, 1],
      ],
    ],
    ['a translation', [french], [[7, 1, 1]]],
    ['a backing vocal', [line('ooh', 9.2, 9.8, { fields: { role: 'background' } })], [[9, 1, 1]]],
    ['a chapter', [{ class: 'chapter', start: 0, end: 50 }], [[50, 0, 0]]],
  ])('%s', async (_, batch, expected) => {
    expect(splicesOf(await (await sessionOf(many)).append(batch))).toEqual(expected);
  });
});

test('no made-up path is that of another node', async () => {
  const session = await sessionOf();
  const plain = (text) => ({ start: 0, end: 1, text });
  await session.append([plain('a')]);
  await session.append([{ ...plain('A'), path: 'line/appended-1' }, plain('b')]);
  await session.append([plain('c'), { ...plain('d'), path: 'line/appended-3' }]);
  await session.append([{ ...plain('e'), path: 'line/appended-6' }]);
  await session.append([plain('f')]);
  expect(session.texts()).toEqual(['A', 'b', 'c', 'd', 'e', 'f']);
});

const circular = { start: 0, end: 1, children: [] };
circular.children.push(circular);

test.each([
  [{ start: 3, end: 2 }, 'nodes[1].end ends before it starts'],
  [{ start: 3, end: 4, colour: 'red' }, 'nodes[1].colour is not a key'],
  [null, 'nodes[1] should be Object'],
  [line('a', 0, 1), 'nodes[1].path is that of an earlier node'],
  [{ path: 'line/b/word/1', type: 'word' }, 'cannot replace line/b/word/1'],
  [{ path: 'line/c', children: [{ text: 'x' }] }, 'cannot add line/c/word/1 inside line/c'],
  [circular, 'append() takes plain data'],
])('a batch with a wrong node changes nothing (%#)', async (wrong, message) => {
  const session = await sessionOf([
    line('a', 0, 1),
    line('b', 1, 2, { children: [{ text: 'b' }] }),
  ]);
  await session.append([{ path: 'line/c/word/1', type: 'word' }]);
  const before = await answersOf(session, [], 0);
  await expect(session.append([line('a', 5, 9), wrong])).rejects.toThrow(message);
  expect(await answersOf(session, [], 0)).toEqual(before);
});

test('a correction that hides a line also hides a translation that it shares', async () => {
  const fields = { locale: 'fr', source: ['@line/a', '@line/c'] };
  const session = await sessionOf([
    line('a', 0, 1),
    line('b', 1, 2),
    line('c', 2, 3),
    line('closed', 3, 4, { fields: { access: 'gated' } }),
    { class: 'translation', start: 0, end: 3, text: 'Les deux', fields },
  ]);
  expect(allRows(session)[2][0].translation.text).toBe('Les deux');
  const appended = await session.append([line('a', 0, 1, { fields: { access: 'gated' } })]);
  expect(splicesOf(appended)).toEqual([
    [0, 1, 0],
    [1, 1, 1],
  ]);
  expect([appended.edits[1].outline.locales, allRows(session)[1][0].translation]).toEqual([
    [],
    undefined,
  ]);
});

test('an append shows what an embargo has released since the last one', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-01-01') });
  const fields = { access: 'embargoed', embargo: '2030-01-02' };
  const session = await sessionOf([line('a', 0, 1, { fields }), line('b', 1, 2)]);
  expect(splicesOf(await session.append([line('c', 2, 3)]))).toEqual([[1, 0, 1]]);
  vi.setSystemTime(new Date('2030-01-03'));
  expect(splicesOf(await session.append([line('d', 3, 4)]))).toEqual([[0, 2, 4]]);
  expect(splicesOf(await session.append([line('e', 4, 5)]))).toEqual([[4, 0, 1]]);
});

test('the epoch after an append first makes up the steps of the nodes that stayed', async () => {
  const words = { children: [{ start: 0.2, end: 0.3, text: 'old' }] };
  const session = await sessionOf([line('a', 0, 9, words), line('b', 0.4, 0.5)]);
  session.sample(0, 0);
  session.sample(0, 100);
  await session.append([line('a', 0, 9)]);
  const steps = session.sample(600, 600, { passed: true, continues: true });
  expect(steps.map(({ kind, path, node }) => [kind, path ?? node?.path])).toEqual([
    ['enter', 'line/b'],
    ['exit', 'line/b'],
    ['arrive', undefined],
  ]);
});
