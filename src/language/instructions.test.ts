import { expect, test } from 'vitest';
import { outcome } from '../compiler/testing/outcome.js';

const NODES =
  'line/a::\n  time -> 1s~2s\nline/b::\n  time -> 2s~3s\nline/p::\n  time -> 5s\nline/q::\n  time -> 6s\n';

/** Each instruction is `kind target`, then `key=value`s. */
const codesOf = async (instructions) =>
  (
    await outcome(
      `${NODES}support::\n  instructions::\n${instructions
        .split(', ')
        .map((each, i) => {
          const [kind, target, ...more] = each.split(' ');
          const fields = [`kind=${kind}`, `target=@line/${target}`, ...more];
          return `    i${i}::\n${fields.map((field) => `      ${field.replace('=', ' -> ')}\n`).join('')}`;
        })
        .join('')}`,
    )
  ).codes;

test.each([
  'loop a, skip a',
  'loop p',
  'jump b to=@line/a, trim a, skip b',
  'jump p to=@line/q, jump q to=5s',
  'loop a condition=condition::x, skip a',
  'loop a, skip a condition=condition::x',
])('%s cycles with nothing played', async (instructions) => {
  expect(await codesOf(instructions)).toContain('instruction-cycle');
});

test.each([
  'loop a',
  'loop a count=3, skip a',
  'jump b to=@line/a, skip a',
  'jump a to=@line/b, jump b to=@line/a',
  'loop a condition=condition::x, skip a condition=condition::y',
])('%s compiles', async (instructions) => {
  expect(await codesOf(instructions)).toEqual([]);
});

test('a jump with no landing is a warning', async () => {
  expect(await codesOf('jump a')).toEqual(['bad-value']);
});
