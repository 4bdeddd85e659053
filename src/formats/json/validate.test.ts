import { expect, test } from 'vitest';
import { read } from '../../compiler/index.js';

const sound = () => ({
  format: 'aura-timeline',
  version: 1,
  meta: { id: 'a' },
  entities: {},
  nodes: [
    {
      path: 'verse/one',
      class: 'content',
      type: 'verse',
      fields: {},
      children: [
        {
          path: 'verse/one/line/one',
          class: 'content',
          type: 'line',
          start: 1,
          end: 2,
          text: 'a',
          fields: {},
          children: [],
        },
      ],
    },
  ],
});

const LINE = 'nodes[0].children[0]';

test.each([
  [(line) => (line.start = '1'), `${LINE}.start should be number, and is "1"`],
  [(line) => (line.start = -1), `${LINE}.start should be >=0`],
  [(line) => (line.end = NaN), `${LINE}.end should be number, and is null`],
  [(line) => (line.end = 0.5), `${LINE}.end ends before it starts`],
  [(line) => delete line.end, `${LINE}.end is missing`],
  [(line) => delete line.children, `${LINE}.children is missing`],
  [(line) => (line.class = 'lyric'), `${LINE}.class should be ("content" | "segment"`],
  [(line) => (line.type = 'row'), `${LINE}.type should be a content type`],
  [(line) => (line.txt = 'a'), `${LINE}.txt is not a key`],
  [(line) => (line.fields = []), `${LINE}.fields should be Object`],
  [(line) => (line.fields.a = { b: [1, null] }), `${LINE}.fields.a.b[1] should be`],
  [(line) => (line.path = 'line/one'), `${LINE}.path should begin with its parent's`],
  [
    (_, document) => document.nodes.push(document.nodes[0]),
    'nodes[1].path is that of an earlier node',
  ],
  [(_, document) => (document.version = 2), 'version should be 1, and is 2'],
  [(_, document) => delete document.format, 'format is missing'],
  [(_, document) => delete document.nodes, 'nodes is missing'],
  [(_, document) => (document.meta.id = '../a'), 'meta.id should be text that can be a file name'],
])('%s is refused with its path', async (spoil, message) => {
  const document = sound();
  spoil(document.nodes[0].children[0], document);
  await expect(read(document)).rejects.toMatchObject({
    code: 'invalid-source',
    message: expect.stringContaining(`timeline.json: ${message}`),
  });
});

test('every fault is told at once', async () => {
  const { diagnostics } = await read({ ...sound(), meta: 1, entities: 2 }).catch((error) => error);
  expect(diagnostics.map(({ message }) => message.split(' ')[0])).toEqual(['meta', 'entities']);
});

test('a sound object is taken as it is, and is not changed', async () => {
  const document = Object.freeze(sound());
  expect((await read(document)).document).toEqual(sound());
});

test('broken JSON is refused at its line', async () => {
  await expect(read('{\n "nodes": [1 2]}', { name: 'a.json' })).rejects.toThrow(
    /^a\.json:2:\d+: This is not valid JSON/,
  );
});
