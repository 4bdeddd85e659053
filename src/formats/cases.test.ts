import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES, NO_CASES } from '../compiler/testing/folders.js';
import { workspace } from '../toolchain/testing/workspace.js';
import { linesOf } from './testing/lines.js';

const FOLDER = `${CASES}/import`;

function shapeOf({ start, end, text, speaker, children }, key = 'words') {
  return {
    start: Math.round(start * 1000),
    end: Math.round(end * 1000),
    text,
    speaker,
    [key]: children.map((child) => shapeOf(child, 'parts')),
  };
}

test('every shared import case holds, as the command prints it', async ({ skip }) => {
  if (!existsSync(FOLDER)) skip(NO_CASES);
  const { aura } = workspace();
  const inputs = readdirSync(FOLDER).filter((name) => !name.endsWith('.expected.json'));
  expect(inputs).toHaveLength(40);
  for (const name of inputs) {
    const { lines } = JSON.parse(
      readFileSync(`${FOLDER}/${name.replace(/\.\w+$/, '.expected.json')}`, 'utf8'),
    );
    const { status, out, err } = await aura(['convert', `${FOLDER}/${name}`, '--to', 'json']);
    expect.soft(status, err).toBe(0);
    expect.soft(err.replace(/^.*encoding-guessed[^]*/, ''), name).toBe('');
    const leads = linesOf(JSON.parse(out)).filter(({ fields }) => fields.role !== 'background');
    expect
      .soft(
        leads.map((line) => shapeOf(line)),
        name,
      )
      .toMatchObject(lines);
  }
});
