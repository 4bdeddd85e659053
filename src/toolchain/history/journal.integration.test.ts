// Fails each write of each command in turn. IDs and times are fixed, so that many failures leave the
// very same bytes on the disk, and those are checked once.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { git, snapshot, SOURCES, taken, TRACK } from '../testing/projects.js';
import { song, workspace } from '../testing/workspace.js';

const disk = vi.hoisted(() => ({ left: Infinity, fault: '', struck: false }));
const ids = vi.hoisted(() => ({ last: 100_000 }));

vi.mock('../scaffold/ids.js', async (original) => ({
  ...(await original()),
  newId: (prefix) => `${prefix}${++ids.last}`,
}));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  /** A kill lets nothing more through. A full disk still renames and removes. A hiccup fails once. */
  const failing =
    (name, needsRoom) =>
    (...given) => {
      const isFirst = disk.left-- === 0;
      const fails =
        disk.fault === 'hiccup'
          ? isFirst
          : disk.left < 0 && (disk.fault === 'kill' || needsRoom(...given));
      if (!fails)
        return name === 'writeFileSync' ? fs[name](given[0], given[1]) : fs[name](...given);
      disk.struck = true;
      if (isFirst && name === 'writeFileSync')
        fs[name](given[0], given[1].slice(0, given[1].length / 2));
      throw Object.assign(new Error('no space'), {
        code: 'ENOSPC',
        errno: -28,
        syscall: name,
        path: given[0],
      });
    };
  const rooms = {
    writeFileSync: (_, data) => data.length > 0,
    mkdirSync: (path) => !fs.existsSync(path),
  };
  const names = ['writeFileSync', 'mkdirSync', 'renameSync', 'rmSync', 'rmdirSync', 'chmodSync'];
  return {
    ...fs,
    ...Object.fromEntries(names.map((name) => [name, failing(name, rooms[name] ?? (() => false))])),
  };
});

async function busyProject() {
  const space = await taken();
  await space.must('stream open fr');
  space.write('more/tfr.aura', song('Nouveau'));
  await space.retake('Boats', 'Bateaux');
  await space.must('stream switch main');
  await space.retake('Tide', 'Ebb');
  space.edit(TRACK, 'swing', 'held');
  await space.must('hold');
  space.edit('words.lrc', 'Gulls', 'Unsaved');
  space.write('tracks/tnew.aura', song('Unsaved'));
  return space;
}

/** All that a user can tell of a project. */
async function stateOf(space) {
  const takes = await space.json('ledger --json');
  const holds = await space.json('hold list --json');
  const holdings = await Promise.all(
    holds.map(async ({ id }) => (await space.json(`delta origin ${id} --json`)).changes),
  );
  const draft = Object.entries(snapshot(space.at('.'))).filter(
    ([path]) => !path.includes('.aura-aside'),
  );
  return {
    takes: takes.map(({ stream, current, marks, parents }) => [
      stream,
      current,
      marks,
      parents.length,
    ]),
    holdings,
    draft: Object.fromEntries(draft),
  };
}

/** Every file with its bytes, and every folder with `null`, parents first. */
function imageOf(space, folder = '') {
  return readdirSync(space.at(folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder + entry.name;
    return entry.isDirectory()
      ? [[path, null], ...imageOf(space, `${path}/`)]
      : [[path, readFileSync(space.at(path), 'latin1')]];
  });
}

/** Writes only what differs. */
function restore(space, image) {
  const [wanted, now] = [new Map(image), new Map(imageOf(space))];
  for (const path of now.keys())
    if (!wanted.has(path)) rmSync(space.at(path), { recursive: true, force: true });
  for (const [path, bytes] of image) {
    if (now.get(path) === bytes) continue;
    if (bytes === null) mkdirSync(space.at(path));
    else space.write(path, Buffer.from(bytes, 'latin1'));
  }
}

/** `look` runs once for each state of the disk. A lock's name is random, and does not count. */
function oncePerImage(space, look) {
  const seen = new Map();
  return async () => {
    const key = JSON.stringify(imageOf(space)).replace(/(?<=locks\/)[^"]+/g, '');
    if (!seen.has(key)) seen.set(key, await look());
    return seen.get(key);
  };
}

const CALLS = ['take', 'mark v2', 'rewind v1', 'mix fr', 'stream switch fr', 'hold restore'];

test.each([['take', async () => workspace(SOURCES)], ...CALLS.map((args) => [args, busyProject])])(
  'aura %s happens whole or not at all, whichever write is its last',
  { timeout: 180_000 },
  async (args, make) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const space = await make();
    const [original, lastId] = [imageOf(space), ids.last];
    const run = () => {
      ids.last = lastId;
      return space.aura(args);
    };
    const settledState = oncePerImage(space, () => stateOf(space));
    const fsck = oncePerImage(space, () =>
      git(space.at('.history'), 'fsck', '--strict', '--no-dangling'),
    );
    const before = await settledState();
    expect((await run()).status).toBe(0);
    const after = await settledState();
    /** What the next command finds. Any command finishes a journal first. */
    const nextState = async () => {
      if (existsSync(space.at('.history/aura/journal'))) await space.must('hold list');
      return settledState();
    };
    const afterKill = oncePerImage(space, async () => {
      const state = await nextState();
      if (JSON.stringify(state) === JSON.stringify(before)) expect((await run()).status).toBe(0);
      expect([snapshot(space.at('.')), await fsck()]).toEqual([after.draft, '']);
      return state;
    });
    expect(after).not.toEqual(before);
    // Every command ends in the same renames, so one is enough for a fault that passes.
    for (const fault of ['kill', 'full', ...(args === 'rewind v1' ? ['hiccup'] : [])]) {
      let writes = 0;
      for (; ; writes++) {
        restore(space, original);
        Object.assign(disk, { left: writes, fault, struck: false });
        const { status, err } = await run();
        const { struck, left } = disk;
        Object.assign(disk, { left: Infinity, fault: '' });
        if (left >= 0) break;
        if (!struck) continue;
        // Only a kill leaves anything for the next command to finish.
        if (fault !== 'kill')
          expect(snapshot(space.at('.')), `${fault} at ${writes}`).toEqual(
            (status === 0 ? after : before).draft,
          );
        if (status !== 0) expect(err).toMatch(/unwritable: .*no space left/);
        const state = await (fault === 'kill' ? afterKill() : nextState());
        expect(status === 0 ? [after] : [before, after], `${fault} at ${writes}`).toContainEqual(
          state,
        );
      }
      expect(writes).toBeGreaterThan(8);
    }
  },
);

test('a file that is edited between a kill and the next command keeps the edit', async () => {
  const space = await taken();
  await space.retake('Tide', 'Ebb');
  for (let writes = 0; !space.list('.history/aura').includes('journal'); writes++) {
    Object.assign(disk, { left: writes, fault: 'kill' });
    await space.aura('rewind v1');
    Object.assign(disk, { left: Infinity, fault: '' });
  }
  space.edit(TRACK, 'Ebb', 'Typed');
  expect(await space.must('compile')).toContain('was edited since');
  expect(space.text(TRACK)).toContain('Typed');
});

test('commands that run at once each happen whole', async () => {
  const space = await busyProject();
  const results = await Promise.all(
    ['take', 'take', 'mark a', 'mark a', 'stream open b'].map((args) => space.aura(args)),
  );
  expect(results.map(({ status }) => status).sort()).toEqual([0, 0, 0, 0, 1]);
  expect(await space.ids()).toHaveLength(4);
});
