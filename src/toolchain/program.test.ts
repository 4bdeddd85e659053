import { expect, it } from 'vitest';
import { song, workspace } from './testing/workspace.js';

it.each([
  ['', 'Usage: aura'],
  ['compil', 'Did you mean compile?'],
  ['compile --fast', "unknown option '--fast'"],
  ['compile a.aura b.aura', 'too many arguments'],
  ['compile a.aura --project .', 'not both'],
  ['query a.aura', '--at'],
  ['query a.aura --at soon', 'Give seconds'],
  ['query a.aura --at -1', 'Give seconds'],
  ['query a.aura --at 1 --class events', '"events" is no class'],
  ['query a.aura --at 1 --level verse', '"verse" is no level'],
  ['convert a.aura', '--to'],
  ['convert a.aura --to pdf', 'json'],
])('exits with 2 on "aura %s"', async (args, words) => {
  const result = await workspace({ 'a.aura': song('A') }).aura(args);
  expect(result).toMatchObject({ status: 2, out: '', err: expect.stringContaining(words) });
});

it.each([
  ['--version', '1.2.3'],
  ['--help', 'validate'],
  ['help query', '--at <time>'],
  ['compile -h', '--watch'],
])('answers "aura %s" on standard output', async (args, words) => {
  const result = await workspace().aura(args);
  expect(result).toMatchObject({ status: 0, out: expect.stringContaining(words), err: '' });
});

it.each(['compile', 'validate', 'query --at 1', 'convert --to json'])(
  'exits with 1 when "aura %s" is given a file that does not exist',
  async (args) => {
    const result = await workspace().aura(`${args} b.aura`);
    expect(result).toMatchObject({ status: 1, both: 'aura: not-found: b.aura does not exist.\n' });
  },
);
