// Keeps the list of commands in the manual complete.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { COMMANDS } from '../src/toolchain/commands/index.js';

it('command-line.md links to every command, in the order of the help', () => {
  const page = readFileSync(new URL('command-line.md', import.meta.url), 'utf8');
  const listed = page.match(/(?<=^\| \[`aura )[a-z]+/gm);
  expect(listed).toEqual(Object.values(COMMANDS).flatMap((group) => Object.keys(group)));
});
