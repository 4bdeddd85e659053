import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../src/toolchain/testing/workspace.js';

it('the commands print what the page on formats shows', async () => {
  const page = readFileSync(new URL('formats.md', import.meta.url), 'utf8');
  const files = [...page.matchAll(/^```\w+ (\S+)\n([^]*?)^```/gm)].map(([, name, text]) => [
    name,
    text,
  ]);
  const { aura } = workspace(Object.fromEntries(files));
  const calls = [...page.matchAll(/^\$ aura (.*)\n([^]*?)^```/gm)];
  expect(calls).toHaveLength(2);
  for (const [, args, shown] of calls)
    expect((await aura(args)).both.trimEnd()).toBe(shown.trimEnd());
});
