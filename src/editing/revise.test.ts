import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, revise } from '../compiler/index.js';
import { ORIGINS, realSources } from './testing/sources.js';

const all = (nodes) => nodes.flatMap((node) => [node, ...all(node.children)]);
const content = (document) => all(document.nodes).filter((node) => node.class === 'content');
const timesOf = (document) => content(document).map(({ path, start, end }) => [path, start, end]);

async function revised(source, change) {
  const { document } = await read(source);
  change((path) => all(document.nodes).find((node) => node.path === path));
  return revise(source, document);
}

const node = (path, text, start, end, children = []) => {
  const type = path.split('/').at(-2);
  return { path, class: 'content', type, text, start, end, fields: {}, children };
};
const move = (root, by) => {
  for (const each of all([root]))
    Object.assign(each, { start: each.start + by, end: each.end + by });
};

describe('revise', () => {
  it.each([
    ['4s~8s', '5s~9s'],
    ['4s ~ 8s', '5s ~ 9s'],
    ['4s+4.0s', '5s+4.0s'],
    ['4000ms+4000ms', '5000ms+4000ms'],
    ['[00:04.000, 00:08, 4s]', '[00:05.000, 00:09, 4s]'],
    ['"4s~8s"', '"5s~9s"'],
    ['@time/4s', '@time/5s'],
  ])('moves %s in its own notation', async (before, after) => {
    const text = (time) => `## mine\nline/a::  ## held\n\tTIME->  ${time}  ## 4s\n\ttext -> 4s~8s`;
    expect(await revised(text(before), (at) => move(at('line/a'), 1))).toBe(text(after));
  });

  it('keeps a byte order mark and mixed line endings', async () => {
    const text = (time) => `\ufeffline/a::\r\n  text -> a\n\r  time -> ${time}\r\n`;
    expect(await revised(text('1s~2s'), (at) => move(at('line/a'), 1))).toBe(text('2s~3s'));
  });

  it('changes one of several windows, in whatever order they are written', async () => {
    const text = await revised('line/a::\n  time -> 9s+1s | 1s~2s\n', (at) => {
      at('line/a').windows[1] = { start: 8, end: 10 };
    });
    expect(text).toBe('line/a::\n  time -> 8s+2s | 1s~2s\n');
  });

  it('gives no time to what spans its children or follows a line', async () => {
    const text = (time) =>
      `verse/a::\n  line/a::\n    word/a::\n      text -> a\n      time -> ${time}\n` +
      'support::\n  translations::\n    fr::\n      line/a::\n        text -> b\n        source -> @line/a\n';
    expect(await revised(text('1s~2s'), (at) => move(at('verse/a'), 2))).toBe(text('3s~4s'));
  });

  const BASE =
    'line/a::\n  text -> Row\n  time -> 1s~2s\n  word/a::\n    text -> Row\n    time -> 1s+1s\n';
  const HEIR = 'line/b::\n  >> @line/a\n';
  const pinned = (time) => `${HEIR}  time -> ${time}\n  word/a::\n    time -> ${time}\n`;

  it('moves an heir by times of its own', async () => {
    expect(await revised(BASE + HEIR, (at) => move(at('line/b'), 4))).toBe(BASE + pinned('5s~6s'));
  });

  it('leaves an heir in place when its model moves', async () => {
    expect(await revised(BASE + HEIR, (at) => move(at('line/a'), 4))).toBe(
      BASE.replace('1s~2s', '5s~6s').replace('1s+1s', '5s+1s') + pinned('1s~2s'),
    );
  });

  it('writes out an heir that is to lack what its model has', async () => {
    const text = await revised(BASE + HEIR, (at) => (at('line/b').children = []));
    expect(text).toBe(`${BASE}line/b::\n  text -> "Row"\n  time -> 1s~2s\n`);
  });

  it('adds words and fields in the layout of the file', async () => {
    const head = 'line/a::\r\n\ttext       -> "Go on" ## soft\r\n\ttime       -> 1s~3s\r\n';
    const tail = '\t## last\r\n\r\n## next\r\nline/b::\r\n\ttime -> 4s~5s';
    const text = await revised(head + tail, (at) => {
      at('line/a').fields.estimated = true;
      at('line/a').children = [
        node('line/a/word/1', 'Go', 1, 2, [node('line/a/word/1/phoneme/1', 'g', 1, 2)]),
        node('line/a/word/2', 'on', 2, 3),
      ];
    });
    const added = `	estimated  -> live
	words::
		word/1::
			text -> "Go"
			time -> 1s~2s
			phonemes::
				phoneme/1::
					text -> "g"
					time -> 1s~2s
		word/2::
			text -> "on"
			time -> 2s~3s
`;
    expect(text).toBe(head + added.replaceAll('\n', '\r\n') + tail);
  });

  it('keeps the names and annotations of words that are timed again', async () => {
    const word = (time) => `  ## held\n  word/on::\n    text -> on\n    time -> ${time}\n`;
    const head = 'line/a::\n  text -> Go on\n  time -> 1s~3s\n';
    const gone = '  word/x:: ## why\n    time -> 1s~2s\n';
    const text = await revised(head + word('1s~2s') + gone, (at) => {
      at('line/a').children = [
        node('line/a/word/1', 'Go', 1, 2),
        node('line/a/word/2', 'on', 2, 3),
      ];
    });
    const first = '  word/1::\n    text -> "Go"\n    time -> 1s~2s\n';
    expect(text).toBe(`${head}${first}${word('2s~3s')}  ## why\n`);
  });

  it('turns off a flag that a group gives, and names a field that it cannot remove', async () => {
    const source = 'lines::\n  estimated -> live\n  note -> x\n  line/a::\n    time -> 1s~2s\n';
    expect(await revised(source, (at) => delete at('line/a').fields.estimated)).toBe(
      `${source}    estimated -> dark\n`,
    );
    await expect(revised(source, (at) => delete at('line/a').fields.note)).rejects.toThrow(
      'the field "note" of "line/a"',
    );
  });

  it.for(ORIGINS)('moves any line of the %s sources, and only times', async (origin, { skip }) => {
    let moved = 0;
    for (const { text, name } of realSources(origin, skip)) {
      const { document } = await read(text).catch(() => ({}));
      const lines = document ? content(document).filter(({ type }) => type === 'line') : [];
      const timed = lines.filter((line) => all([line]).every((n) => n.start >= 0 && !n.windows));
      if (timed.length === 0) continue;
      expect(await revise(text, document)).toBe(text);
      for (const line of fc.sample(fc.constantFrom(...timed), { seed: 1, numRuns: 3 }))
        move(line, 0.5);
      const result = await revise(text, document);
      const ofLines = (each) =>
        timesOf(each)
          .filter(([path]) => path.includes('line/'))
          .map(([path, ...times]) => [path, ...times.map((time) => time?.toFixed(3))]);
      expect(ofLines((await read(result)).document), name).toEqual(ofLines(document));
      const rest = (each) => each.replace(/^(\s*time\s*->)[^#\n]*/gm, '$1');
      if (!/^\s+>>/m.test(text)) expect(rest(result), name).toBe(rest(text));
      moved++;
    }
    expect(moved).toBeGreaterThan(origin === 'project' ? 4 : 1);
  });
});
