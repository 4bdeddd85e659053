import { expect, test } from 'vitest';
import { read } from '../compiler/index.js';
import { shift } from './shift.js';
import { ORIGINS, realSources, source } from './testing/sources.js';

const shifted = (text, how) =>
  shift(source(text), { by: 0, stretch: 1, from: 0, clamp: false, ...how }).text;
const line = (time) => `line/one::\n  time -> ${time}  ## kept\n`;

test.each([
  ['4s~8s', '9s~17s'],
  ['4s+750ms', '9s+1500ms'],
  ['[5s, 6s, 1s]', '[11s, 13s, 2s]'],
  ['00:00:08.250~01:00', '00:00:17.500~02:01'],
  ['@time/30s', '@time/1m1s'],
  ['"1s~2s" | 3s~4s', '"3s~5s" | 7s~9s'],
])('%s, doubled and a second later, is %s', (before, after) => {
  expect(shifted(line(before), { by: 1000, stretch: 2 })).toBe(line(after));
});

test("another work's times, a slot's limit and a text stay as they are", () => {
  const text =
    'support::\n  samples::\n    sample/one::\n      source -> @track/t @time/2s\n      time -> 1s~2s\n      note -> "3s"\n  slots::\n    slot/a::\n      max -> 15s\n';
  expect(shifted(text, { by: 500, stretch: 2 })).toBe(text);
});

test('--from leaves what came before, and a node that ends there', () => {
  expect(shifted(line('1s~5s | 4s~6s | 5s~7s'), { by: 1000, from: 5000 })).toBe(
    line('1s~5s | 4s~7s | 6s~8s'),
  );
});

test('a time before the start is refused by its place, unless it is clamped', () => {
  expect(() => shifted(line('1s~5s'), { by: -2000 })).toThrow(
    'song.aura:2:11: 1s would come before the start',
  );
  expect(shifted(line('1s~5s'), { by: -2000, clamp: true })).toBe(line('0s~3s'));
});

test.for(ORIGINS)('every node of a %s song moves, derived cues too', async (origin, { skip }) => {
  const flat = (nodes) => nodes.flatMap((node) => [node, ...flat(node.children)]);
  const starts = async (text) =>
    flat((await read(text)).document.nodes)
      .filter(({ fields }) => fields.scope !== 'document')
      .map(({ start }) => Math.round(start * 1000));
  const songs = realSources(origin, skip).filter(({ name }) => /public\/song|tl1n2t3/.test(name));
  expect(songs).not.toEqual([]);
  for (const { text } of songs)
    expect(await starts(shifted(text, { by: 1250, stretch: 2 }))).toEqual(
      (await starts(text)).map((start) => 2 * start + 1250),
    );
});

const support = (group, field) => `support::\n  ${group}::\n    one::\n      ${field}\n`;

test.each([
  ['instructions', 'to -> 30s', 'to -> 35s'],
  ['instructions', 'to -> "@time/00:30"', 'to -> "@time/00:35"'],
  ['instructions', 'to -> @verse/one', 'to -> @verse/one'],
  ['explainers', 'target -> "@time/1s~2s"', 'target -> "@time/6s~7s"'],
  ['events', 'trigger -> @time/1s~2s | 3s+1s | 9s', 'trigger -> @time/6s~7s | 8s+1s | 14s'],
  ['events', '>> @event/two at 1m40s', '>> @event/two at 1m45s'],
  ['events', '>> @event/two at @time/01:40 ## kept', '>> @event/two at @time/01:45 ## kept'],
])('in %s, %s becomes %s', (group, before, after) => {
  expect(shifted(support(group, before), { by: 5000 })).toBe(support(group, after));
});

test('a stretch with --from scales the tempo of a node after it, and of none before', () => {
  const tempo = (time, bpm) => support('tempo', `time -> ${time}\n      bpm -> ${bpm}`);
  expect(shifted(tempo('1s~5s', 120) + tempo('5s~7s', 120), { stretch: 2, from: 5000 })).toBe(
    tempo('1s~5s', 120) + tempo('5s~9s', 60),
  );
});
