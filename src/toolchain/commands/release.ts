// `aura release`: compiles the current take, and publishes it.
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { forAudience, withoutDrafts } from '../../compiler/audience.js';
import type { Reading } from '../../compiler/catalog.js';
import { compiledPaths, IGNORE_FILE } from '../../compiler/project-paths.js';
import { AuraError } from '../../document/error.js';
import { textsOf } from '../../document/model.js';
import { MANIFEST, POINTER } from '../../loading/pointer.js';
import { writeManifest } from '../../signing/manifest.js';
import { pack } from '../bundle.js';
import { digestsOf } from '../digest.js';
import { Disk } from '../disk.js';
import { Refusal } from '../failure.js';
import { differences, readDraft } from '../history/draft.js';
import { History } from '../history/history.js';
import { readTake } from '../history/past.js';
import type { Files } from '../history/repository.js';
import { announcing } from '../progress.js';
import { pathFrom } from '../project.js';
import { openStore } from '../stores/config.js';
import { findDrafts, sourcesWithout, type Drafts } from '../stores/drafts.js';
import { KEYS, signingKeys } from '../stores/keys.js';
import { publish, SOURCES } from '../stores/publish.js';
import { checkRestrictions } from '../stores/restrictions.js';
import { isSourcePath } from '../stores/retrieve.js';
import type { Store } from '../stores/store.js';
import { projectOf, type TakeProject } from '../stores/take-project.js';
import { counted, isInside, sayDiagnostics, type Terminal } from '../terminal.js';
import { inProject, rootFor, type HomeOptions } from './arguments.js';
import { reporting, type CommandResult } from './report.js';

interface Options extends HomeOptions {
  store?: string;
  take: string;
  audience?: string;
  strict?: boolean;
  withSource?: boolean;
  sign?: string[] | true;
  force?: boolean;
}

const isAllOpen = (reading: Reading): boolean =>
  JSON.stringify(forAudience(reading, 'archived').works) === JSON.stringify(reading.works);

/** Leaves the drafts out of what is compiled, and names them in `notes`. */
function publishedPart(
  whole: Reading,
  drafts: Drafts,
  { project }: TakeProject,
  notes: string[],
): Reading {
  if (drafts.whole)
    throw new AuraError(
      'not-found',
      `${drafts.whole} marks the whole project as unpublished (published -> dark), so nothing is released.`,
    );
  const names = new Set([
    ...drafts.paths,
    ...[...drafts.entries, ...drafts.parts].map(({ name, source }) => `${name} in ${source.name}`),
  ]);
  if (names.size === 0) return whole;
  const reading = withoutDrafts(
    whole,
    drafts.paths.map((path) => project.idOf(path)),
  );
  if (reading.works.length === 0)
    throw new AuraError(
      'not-found',
      'Every work is unpublished (published -> dark), so nothing is released.',
    );
  notes.push(`Unpublished content (published -> dark) is left out: ${[...names].join(', ')}.`);
  return reading;
}

async function publishedSources(drafts: Drafts, project: TakeProject): Promise<Files> {
  const files = await sourcesWithout(drafts, project);
  const inherited = drafts.paths.find((path) => files.has(path));
  const part = drafts.parts.find(({ source }) => files.has(source.name));
  const why = inherited
    ? `${inherited} is unpublished, but a published file inherits it`
    : part && `${part.source.name} holds the unpublished ${part.name}`;
  if (!why) return files;
  throw new Refusal(
    'check-failed',
    `${why}, so its source would give it away. Nothing is released. Leave out --with-source, or keep what is unpublished in a work that no other file needs.`,
  );
}

function sourcesFor(taken: Files, root: string, { folder }: Store, notes: string[]): Files {
  const ignore = new Disk(root).read(join(root, IGNORE_FILE));
  if (
    folder &&
    isInside(root, folder) &&
    compiledPaths([pathFrom(root, join(folder, 'any.aura'))], ignore).length > 0
  )
    throw new Refusal(
      'bad-store',
      `The store lies in the project, where its sources would be taken for yours. List it in ${IGNORE_FILE}.`,
    );
  for (const path of taken.keys())
    if (!isSourcePath(path))
      notes.push(`${path} is not published: aura sync could not put it in a project.`);
  return new Map(
    [...taken].flatMap(([path, bytes]) => (isSourcePath(path) ? [[SOURCES + path, bytes]] : [])),
  );
}

async function releaseTake(options: Options, terminal: Terminal): Promise<CommandResult> {
  const root = rootFor(options, terminal);
  const store = openStore(root, options.store, terminal);
  const keys =
    options.sign &&
    (await signingKeys(options.sign === true ? [] : options.sign, root, store, terminal));
  const history = await History.read(root);
  const take = history.find(options.take);
  const taken = await history.filesOf(take);
  const notes: string[] = [];
  if (options.take === 'current' && differences(taken, await readDraft(root)).length > 0)
    notes.push('The draft has changes that are in no take. They are not in this release.');
  const whole = await readTake(history, take, undefined, {
    strict: options.strict,
    onLongWork: announcing(terminal),
  });
  sayDiagnostics(terminal, whole.diagnostics);
  const project = await projectOf(taken, history, take.id);
  checkRestrictions(project, options.audience);
  const drafts = findDrafts(project);
  const reading = publishedPart(whole, drafts, project, notes);
  if (options.audience === undefined && !isAllOpen(reading))
    notes.push(
      'This release holds restricted content, and a store is public. --audience open leaves that out.',
    );
  const { entry, files, diagnostics } = pack(reading, take.id, [root], new Disk(terminal.cwd), {
    ...options,
    mediaFrom: '../../',
  });
  sayDiagnostics(terminal, diagnostics.slice(reading.diagnostics.length));
  const sources = options.withSource && (await publishedSources(drafts, project));
  const all = new Map([...files, ...(sources ? sourcesFor(sources, root, store, notes) : [])]);
  if (keys) {
    const digests = digestsOf(all);
    all.set(
      MANIFEST,
      Buffer.from(await writeManifest({ entry, take: take.id, files: digests }, keys)),
    );
  }
  const ownIds = [...whole.works, ...whole.collections].flatMap(({ meta }) => textsOf(meta.id));
  const made = { take: take.id, entry, files: all, ownIds };
  const { pointer, isNew, notes: more } = await publish(store, made, history, options, terminal);
  notes.push(...more);
  const signers = Object.keys(keys ?? {});
  const url = store.url + POINTER;
  const done = isNew
    ? `Released ${take.id} to ${store.name}: ${counted(all.size, 'file')}.`
    : `${take.id} is the release in ${store.name} already.`;
  return {
    data: { take: take.id, url, folder: pointer.folder, files: [...all.keys()], signers, notes },
    lines: [
      ...notes,
      done,
      ...signers.map((key) => `Signed by ${key}`),
      `Give a player this as its timeline: ${url}`,
    ],
  };
}

export function release(command: Command, terminal: Terminal): void {
  inProject(command)
    .description('compile the current take, and publish it to a store')
    .option('--store <name>', 'a store of configs/stores.aura (default: primary)')
    .option('--take <take>', 'the take to publish', 'current')
    .option('--audience <level>', 'leave out all that is stricter than this access level')
    .option('--strict', 'make errors of unresolved references')
    .option('--sign [keys...]', `add a signed manifest; a key is a name in ${KEYS}/, or a file`)
    .option('--force', 'replace a release that this project has not seen')
    // Sources hold what an audience must not see.
    .addOption(
      new Option('--with-source', 'publish the sources too, for aura sync').conflicts('audience'),
    );
  reporting(command, terminal, (options: Options) => releaseTake(options, terminal));
}
