// A small project with takes, and what the tests of history ask of one.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { workspace } from './workspace.js';

export const TRACK = 'tracks/tone.aura';

export const SOURCES = {
  'name.aura': 'name::\n  id   -> ctides\n  kind -> audio::album\n',
  [TRACK]: `verse/one::
  lines::
    line/one::
      text -> "Tide turns"
      time -> 1s~3s
    line/two::
      text -> "Boats swing"
      time -> 3s~6s
`,
  'tracks/ttwo.aura': '>> words.lrc\n',
  'words.lrc': '[00:01.00]Gulls\n[00:03.00]Nets\n[00:05.00]Ropes\n[00:07.00]Salt\n',
};

export async function taken(files = {}) {
  const space = workspace({ ...SOURCES, ...files });
  await space.must('take First', 'mark v1');
  return {
    ...space,
    /** Replaces a word of the first track, and takes that. */
    async retake(from, to) {
      space.edit(TRACK, from, to);
      return (await space.json(['take', `To ${to}`, '--json'])).take.id;
    },
    ids: async () => (await space.json('ledger --json')).map(({ id }) => id),
  };
}

export const git = (folder, ...words) =>
  execFileSync('git', words, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });

/** Every file outside `.history/`, with its bytes as text. */
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => !path.startsWith('.history') && statSync(join(folder, path)).isFile())
      .map((path) => [path, readFileSync(join(folder, path), 'latin1')]),
  );
