import { expect, test } from 'vitest';
import { snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { song, workspace } from '../testing/workspace.js';

const UNTIDY = SOURCES[TRACK].replace('text -> "Tide turns"', 'text->“Unsaved”');

test.each([
  `convert words.lrc --to aura -o ${TRACK}`,
  `convert ${TRACK} --to lrc -o loose.lrc`,
  `shift ${TRACK} --by 1s`,
  `shift other.aura --by 1s -o ${TRACK}`,
  'fmt',
  'sanitize',
])('aura %s holds what it writes over, and names the hold', async (args) => {
  const space = await taken({ 'other.aura': song('Other') });
  space.write(TRACK, UNTIDY);
  space.write('loose.lrc', '[00:01.00]Inherited by nothing\n');
  const before = snapshot(space.at('.'));
  const [restore] = /hold restore tx\w{6}/.exec(await space.must(args));
  expect(snapshot(space.at('.'))).not.toEqual(before);
  await space.must(restore);
  expect(snapshot(space.at('.'))).toEqual(before);
});

test('nothing is held that a take has, or that stays the same', async () => {
  const space = await taken();
  space.edit('words.lrc', 'Gulls', 'Unsaved');
  const convert = `convert words.lrc --to aura -o ${TRACK}`;
  await space.must(convert, convert);
  expect(await space.json('hold list --json')).toEqual([]);
});

test('with no history, the command says that the old text is not kept', async () => {
  const space = workspace({ 's.lrc': SOURCES['words.lrc'] });
  expect(await space.must('convert s.lrc --to aura -o s.aura')).toBe('');
  space.edit('s.aura', 'Gulls', 'Unsaved');
  expect(await space.must('convert s.lrc --to aura -o s.aura')).toContain(
    'Wrote over s.aura. There is no history here',
  );
});

test('a parked draft is restored before the old text of a file', async () => {
  const space = await taken();
  space.edit(TRACK, 'Boats', 'Parked');
  await space.must('hold');
  space.write(TRACK, UNTIDY);
  await space.must('fmt', 'take', 'hold restore');
  expect(space.text(TRACK)).toMatch(/Unsaved[^]*Parked/);
});
