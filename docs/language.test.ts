import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { outcome } from '../src/compiler/testing/outcome.js';

const textOf = (path) => readFileSync(`${import.meta.dirname}/${path}`, 'utf8');
const PAGE = textOf('language.md');
const examples = (language) =>
  [...PAGE.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, body]) => body);

/** An example is a project where it has `## FILE:` lines. */
function filesOf(example) {
  const files = example.split(/^## FILE: /m).slice(1);
  if (files.length === 0) return example;
  return Object.fromEntries(files.map((file) => file.split(/\n(.*)/s, 2)));
}

describe('docs/language.md', () => {
  it.each(examples('aura').map((example, i) => [i + 1, example]))(
    'example %i compiles strictly, with no warning',
    async (_, example) => {
      const { found, nodes } = await outcome(filesOf(example), { strict: true });
      expect(found).toEqual([]);
      expect(Object.keys(nodes)).not.toEqual([]);
    },
  );

  it('shows the JSON form of its first example', async () => {
    const { works } = await outcome(examples('aura')[0]);
    expect(works[0].nodes).toEqual(JSON.parse(examples('json')[0]));
  });

  it('lists no diagnostic code that the compiler lacks', () => {
    const source = readdirSync(`${import.meta.dirname}/../src/language`)
      .filter((name) => !name.endsWith('.test.ts'))
      .map((name) => textOf(`../src/language/${name}`))
      .concat(textOf('../src/formats/encoding/decode.ts'))
      .join('');
    const table = PAGE.slice(PAGE.indexOf('## Diagnostics'), PAGE.indexOf('## Limits'));
    const codes = table.match(/^\| `[^|]*/gm).flatMap((cell) => cell.match(/[\w-]+/g));
    expect(codes).toContain('W003');
    expect(codes.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
  });
});
