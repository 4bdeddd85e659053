import { expect, it } from 'vitest';
import { VERSION_1 } from '../../binary/testing/version-1.js';
import { album, song, workspace } from '../testing/workspace.js';

it.each(['2.2', '2.2s', '2200ms', '0m2.2s', '00:02.2'])('reads the time %s', async (time) => {
  const nodes = await album().json(`query . --at ${time} --level syllable --json`);
  expect(nodes).toMatchObject([{ text: 'ter', start: 2, end: 2.5 }]);
});

it.each(['--class event,Chapter', '--class event --class chapter'])('takes %s', async (filter) => {
  const nodes = await album().json(`query . --at 1 ${filter} --json`);
  expect(nodes.map(({ path }) => path)).toEqual(['support/chapter/whole', 'support/event/dim']);
});

it('prints nothing but an empty array when nothing is active', async () => {
  const { aura } = album();
  expect(await aura('query . --at 99')).toMatchObject({ status: 0, out: '' });
  expect(await aura('query . --at 99 --json')).toMatchObject({ status: 0, out: '[]\n' });
});

it('prints one line for a node, and no control characters', async () => {
  const { aura } = workspace({ 'a.aura': song('A\\nB\x1b[2J') });
  expect((await aura('query a.aura --at 1')).out).toBe('1s~3s  line/one  A B [2J\n');
});

it.each(['.', 'name.aura', 'dist/ctides1.hami'])('chooses a track of %s', async (file) => {
  const { aura } = album();
  await aura('compile');
  const first = await aura(`query ${file} --at 2`);
  expect(first.out).toContain('Ferry: Low water');
  expect(first.err).toContain('using the first track, tebb001');
  const second = await aura(`query ${file} --at 2 --track tflood1`);
  expect(second.out).toContain('And up they stand');
  expect(second.err).not.toContain('first track');
  expect(await aura(`query ${file} --at 2 --track none`)).toMatchObject({
    status: 1,
    err: expect.stringContaining('it has tebb001, tflood1'),
  });
});

it('refuses a track that a single work is not', async () => {
  const { aura } = album();
  await aura('compile');
  expect((await aura('query dist/tebb001.atom --at 2 --track tflood1')).status).toBe(1);
});

it.each(['old.atom', 'old.hami'])('reads version 1 by %s', async (file) => {
  const { aura } = workspace({ 'old.atom': VERSION_1.atom, 'old.hami': VERSION_1.hami });
  expect((await aura(`query ${file} --at 2`)).out).toContain('Old words');
});

it('names a compiled file that is cut, empty or alone', async () => {
  const { aura, write, read } = album();
  await aura('compile');
  write('alone.atom', read('dist/tebb001.atom'));
  write('dist/tebb001.hami', read('dist/tebb001.hami').subarray(0, 99));
  write('empty.hami', '');
  for (const [file, words] of [
    ['alone.atom', 'not-found: alone.hami'],
    ['dist/tebb001.atom', 'truncated: tebb001.hami'],
    ['empty.hami', 'truncated: empty.hami'],
  ]) {
    const result = await aura(`query ${file} --at 2`);
    expect(result).toMatchObject({ status: 1, out: '', err: expect.stringContaining(words) });
  }
});
