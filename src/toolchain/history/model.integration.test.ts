// Runs random edits, renames, links and commands, and checks that no command loses or garbles a state.
// AURA_MODEL_RUNS=500 makes a long run.
import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { attempt } from '../failure.js';
import { SOURCES } from '../testing/projects.js';
import { song, workspace } from '../testing/workspace.js';
import { History } from './history.js';

// Waiting for the disk would take most of the time, and changes no outcome here.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, writeFileSync: (path, data) => fs.writeFileSync(path, data) };
});

const RUNS = Number(process.env.AURA_MODEL_RUNS ?? 6);
const FOLDERS = ['tracks', 'songs', 'Songs', '.aside'];
const NAMES = ['tone.aura', 'ttwo.aura', 'Tone.aura', 'caf\u00e9.aura', 'cafe\u0301.aura'];
const PATHS = FOLDERS.flatMap((folder) => NAMES.map((name) => `${folder}/${name}`));

/** The text of each plain file, by its own path. */
function filesIn(root, folder = '') {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder + entry.name;
    if (entry.isDirectory()) return path === '.history' ? [] : filesIn(root, `${path}/`);
    return entry.isFile() ? [[path, readFileSync(join(root, path), 'utf8')]] : [];
  });
}

const pick = (list, number) => list[number % list.length];

/** What an author does. `file` exists, `path` may, and `word` has never been written before. */
const DEEDS = {
  create: ({ space, path, word }) => space.write(path, song(word)),
  edit: ({ space, file, word }) => space.edit(file, /text *-> "/, `text->"${word} `),
  append: ({ space, file, word }) => space.edit(file, /$/, song(word).replace('one', word)),
  editLyrics: ({ space, word }) => space.edit('words.lrc', /$/, `[00:09.00]${word}\n`),
  inherit: ({ space, file, path }) => space.edit(file, /^/, `>> ${path}\n`),
  settle: ({ space, files }) =>
    files.forEach((file) => attempt(() => space.edit(file, /.*## CONFLICT.*\n/g, ''))),
  remove: ({ space, file }) => rmSync(space.at(file)),
  rename({ space, file, path }) {
    mkdirSync(dirname(space.at(path)), { recursive: true });
    renameSync(space.at(file), space.at(path));
  },
  renameAndLink(given) {
    DEEDS.rename(given);
    symlinkSync(relative(dirname(given.file), given.path), given.space.at(given.file));
  },
  link({ space, file, path, hard }) {
    if (path === file) return;
    rmSync(space.at(path), { force: true });
    if (hard) linkSync(space.at(file), space.at(path));
    else symlinkSync(relative(dirname(path), file), space.at(path));
  },
  hardLink: (given) => DEEDS.link({ ...given, hard: true }),
  renameAndLinkFolder({ space, file, path }) {
    renameSync(space.at(dirname(file)), space.at(dirname(path)));
    symlinkSync(dirname(path), space.at(dirname(file)));
  },
  unlinkFolders: ({ space }) =>
    FOLDERS.forEach((each) =>
      attempt(() => lstatSync(space.at(each)).isSymbolicLink() && rmSync(space.at(each))),
    ),
};

/** Each gives a command, and the take that the draft must then be, if there is one. */
const COMMANDS = {
  take: () => ['take'],
  rewind: ({ take }) => [`rewind ${take.id}`, take],
  recall: ({ take }) => [`recall ${take.id}`, take],
  open: ({ word }) => [`stream open ${word}`],
  switch: ({ stream, history }) => [
    `stream switch ${stream}`,
    stream !== history.stream && history.find(stream),
  ],
  close: ({ stream }) => [`stream close ${stream}`],
  mix: ({ stream }) => [`mix ${stream}`],
  mixPreferring: ({ take }) => [`mix ${take.id} --prefer ${take.id}`],
  hold: ({ history }) => ['hold', history.current],
  restore: () => ['hold restore'],
  status: () => ['status'],
  fmt: () => ['fmt'],
  shift: ({ file }) => [`shift ${file} --by 1s`],
  convert: ({ path }) => [`convert words.lrc --to aura -o ${path}`],
};

const STEPS = [
  ...Object.keys(DEEDS),
  ...Object.keys(COMMANDS),
  'edit',
  'append',
  'take',
  'take',
  'take',
  'rewind',
  'mix',
];

async function textsOf(history, take) {
  return [...(await history.filesOf(take))].map(([path, bytes]) => [
    path,
    Buffer.from(bytes).toString(),
  ]);
}

/** Gives the history as it is after the command. */
async function check(space, before, args, target, log) {
  const root = space.at('.');
  const files = filesIn(root);
  const { status, both } = await space.aura(args);
  log.push(`aura ${args}\n${both}`);
  const told = log.join('\n');
  const history = await History.read(root);
  const now = filesIn(root);

  expect(both, told).not.toMatch(/aura: (internal|damaged-history|busy)/);
  if (status !== 0 && !both.includes('The draft has all else mixed'))
    expect(now, told).toEqual(files);
  const commitsIn = ({ ledger, holds }) => [...ledger.takes, ...holds].map(({ oid }) => oid);
  expect(commitsIn(history), told).toEqual(expect.arrayContaining(commitsIn(before)));

  // Whatever left its place is in one take, or in one hold that the author can list.
  const lost = files
    .filter(([path, text]) => new Map(now).get(path) !== text)
    .map(([, text]) => text);
  let isKept = lost.length === 0;
  for (const take of [...history.waiting, ...history.ledger.takes]) {
    if (isKept) break;
    const texts = new Set((await textsOf(history, take)).map(([, text]) => text));
    isKept = lost.every((text) => texts.has(text));
  }
  expect(isKept, told).toBe(true);

  const isMixed = both.startsWith('Mixed') || both.includes('\nMixed');
  const promised = status === 0 && (target || ((args === 'take' || isMixed) && history.current));
  for (const [path, text] of promised ? await textsOf(history, promised) : [])
    expect([path, existsSync(space.at(path)) && space.text(path)], told).toEqual([path, text]);
  return history;
}

const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(999), fc.nat(999));
const stories = fc.sample(fc.noBias(fc.array(step, { minLength: 40, maxLength: 40 })), {
  seed: 1,
  numRuns: RUNS,
});

test.each(stories.map((steps, i) => [i, steps]))(
  'in story %i, every state is on disk, in a take or in a hold',
  async (_, steps) => {
    const space = workspace(SOURCES);
    await space.must('take', 'stream open fr');
    let history = await History.read(space.at('.'));
    const log = [];
    for (const [i, [name, a, b]] of steps.entries()) {
      const files = PATHS.filter((path) => existsSync(space.at(path)));
      const given = {
        space,
        history,
        files,
        file: pick(files, a) ?? PATHS[0],
        path: pick(PATHS, b),
        word: `word${i}`,
        take: pick(history.ledger.takes, a),
        stream: pick(history.ledger.streams, a)[0],
      };
      if (name in COMMANDS) {
        const [args, target] = COMMANDS[name](given);
        history = await check(space, history, args, target, log);
      } else {
        // The disk refuses some, such as a rename onto a folder that holds files.
        attempt(() => DEEDS[name](given));
        log.push(`${name} ${given.file} ${given.path}`);
      }
    }
  },
);
