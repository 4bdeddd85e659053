// Writes files where sources may be: what they had is held first, or the command says that it is not.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { groupBy } from '../../document/group.js';
import { Disk } from '../disk.js';
import { attempt, Failure } from '../failure.js';
import { pathFrom } from '../project.js';
import { counted, say, shown, type Terminal } from '../terminal.js';
import { writeFile, type Chunks } from '../write-files.js';
import { areSame, isPrivate } from './draft.js';
import { BEFORE_WRITING } from './history.js';
import { Names } from './names.js';
import { hasHistory, homeAt } from './place.js';
import { inSession, type Session } from './session.js';

interface Replaced {
  /** The project that the file is in, and its path from there with links followed. */
  root: string;
  path: string;
  name: string;
  bytes: Uint8Array;
}

const namesOf = (files: Replaced[]): string =>
  files.length > 3 ? counted(files.length, 'file') : files.map(({ name }) => name).join(', ');

/** What writing at a path would replace. What is in `dist/` can be made again. */
function replacedAt(given: string, { cwd }: Terminal): Replaced | undefined {
  const stats = attempt(() => statSync(given));
  if (!stats?.isFile() || stats.size === 0) return undefined;
  const name = shown(given, cwd);
  try {
    const real = realpathSync.native(given);
    const root = homeAt(real, new Disk(cwd));
    const path = pathFrom(root, real);
    return path.startsWith('dist/') ? undefined : { root, path, name, bytes: readFileSync(real) };
  } catch (error) {
    throw new Failure('unreadable', name, error);
  }
}

/** Gives the hold, unless the history has all these files already. */
async function hold(session: Session, files: Replaced[]): Promise<string | undefined> {
  const { history, draft } = session;
  const names = new Names(history.root);
  const tracked = new Set([...draft.keys()].map((path) => names.fileOf(path)));
  // A file that nothing inherits is in no draft, and may be someone's work all the same.
  const untracked = files.filter(({ path }) => !tracked.has(names.fileOf(path)));
  const state = new Map([...draft, ...untracked.map(({ path, bytes }) => [path, bytes] as const)]);
  const taken = [...(await history.filesOf(history.current)).values()];
  const isTaken = ({ bytes }: Replaced): boolean => taken.some((each) => areSame(each, bytes));
  if (files.every(isTaken) || (await session.isKept(state))) return undefined;
  await session.hold(`${BEFORE_WRITING} ${files.map(({ path }) => path).join(', ')}`, state);
  return session.held;
}

/** Gives what there is to say once the files are written. */
async function keep(root: string, files: Replaced[], terminal: Terminal): Promise<string[]> {
  if (!hasHistory(root))
    return [
      `Wrote over ${namesOf(files)}. There is no history here, so the old text was not kept.`,
    ];
  const settings = files.filter(({ path }) => isPrivate(path));
  const sources = files.filter(({ path }) => !isPrivate(path));
  const notes = settings.map(({ name }) => `Wrote over ${name}, which the history never keeps.`);
  const held =
    sources.length > 0 && (await inSession(root, terminal, (session) => hold(session, sources)));
  if (held)
    notes.push(
      `The old text of ${namesOf(sources)} was in no take. aura hold restore ${held} brings it back.`,
    );
  return notes;
}

/** Each path is absolute. If the old text cannot be held, nothing is written. */
export async function writeOver(
  files: Iterable<readonly [path: string, chunks: Chunks]>,
  terminal: Terminal,
): Promise<void> {
  const writes = new Map(files);
  const replaced: Replaced[] = [];
  for (const [path, chunks] of writes) {
    const old = replacedAt(path, terminal);
    if (!old) continue;
    const bytes = Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk)));
    writes.set(path, [bytes]);
    if (!areSame(old.bytes, bytes)) replaced.push(old);
  }
  const notes: string[] = [];
  for (const [root, own] of groupBy(replaced, (each) => each.root))
    notes.push(...(await keep(root, own, terminal)));
  for (const [path, chunks] of writes) writeFile(path, chunks, terminal.cwd);
  for (const note of notes) say(terminal, note);
}
