// Compiles a timeline into a set of files that can be served from any one folder.
import { basename, dirname, extname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { identify } from '../binary/container.js';
import { forAudience } from '../compiler/audience.js';
import type { Reading } from '../compiler/catalog.js';
import { outputsOf } from '../compiler/outputs.js';
import type { NodeClass } from '../document/classes.js';
import { AuraError, type Diagnostic } from '../document/error.js';
import { isFields, listOf, type Fields, type Value } from '../document/model.js';
import { wholeOf } from '../document/tracks.js';
import { encodePath } from '../loading/encode-path.js';
import { open } from '../loading/open.js';
import { toDocument } from '../timeline/to-document.js';
import { attachSequences } from './attach-sequences.js';
import { digestOf } from './digest.js';
import type { Disk } from './disk.js';
import { attempt } from './failure.js';
import { isPictureOrMedia } from './media-types.js';
import { readGiven, readProject, type ProjectReading } from './project.js';
import { isInside } from './terminal.js';
import { addTranslations, type SourceOptions } from './translations.js';

export interface BundleOptions extends SourceOptions {
  audience?: string;
  /** Leaves the tracks' media out. It, and all else that is not found, is looked for under this address. */
  mediaFrom?: string;
}

export interface Bundle {
  /** The file to give to a player. */
  entry: string;
  files: Map<string, Uint8Array>;
  /** Whether anything in it sends a signal. */
  signals: boolean;
  /** Whether any work has lyrics or captions. */
  hasText: boolean;
  diagnostics: Diagnostic[];
}

async function readAny(path: string, disk: Disk, options: SourceOptions): Promise<ProjectReading> {
  const bytes = disk.isFolder(path) ? undefined : readGiven(path, disk);
  const kind = bytes && identify(bytes);
  if (!kind || (kind.version === 1 && kind.magic === 'HAMI'))
    return readProject(path, disk, options, bytes);
  const via = async (url: URL): Promise<Uint8Array> => readGiven(fileURLToPath(url), disk);
  const { timeline, diagnostics } = await open(pathToFileURL(path), { via });
  const works = [toDocument(timeline)];
  return { works, collections: [], atlases: [], diagnostics, home: dirname(path) };
}

/** Each field that may give a relative address which the player fetches, and whether that is a track's media. */
function addressesOf({ works, collections }: Reading): [Fields, string, boolean][] {
  const members = (value: Value | undefined): Fields[] =>
    listOf(value)
      .filter(isFields)
      .flatMap((member) => [member, ...members(member.members)]);
  const all = [...works, ...collections];
  const art = all.flatMap(({ entities }) =>
    Object.entries(entities).flatMap(([key, fields]) => (key.startsWith('art/') ? [fields] : [])),
  );
  const tracks = collections.flatMap(({ meta }) => [
    ...members(meta.members),
    ...members(meta.variations),
  ]);
  return [
    ...all.map(({ meta }): [Fields, string, boolean] => [meta, 'cover', false]),
    ...art.map((fields): [Fields, string, boolean] => [fields, 'url', false]),
    ...tracks.map((fields): [Fields, string, boolean] => [fields, 'url', true]),
  ];
}

/** Takes along the pictures and tracks that lie in the project, and points the timeline at the copies. */
function attach(
  reading: Reading,
  folders: string[],
  disk: Disk,
  { mediaFrom }: BundleOptions,
): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const done = new Set<Fields>();
  for (const [fields, key, isMedia] of addressesOf(reading)) {
    const address = fields[key];
    // The works of a project share their entities.
    if (
      typeof address !== 'string' ||
      /^([a-z][\w+.-]*:\/\/|data:|[/@])/i.test(address) ||
      done.has(fields)
    )
      continue;
    done.add(fields);
    // `%20` may be a space, or part of a folder's name.
    const spellings = [attempt(() => decodeURIComponent(address)) ?? address, address];
    const path = spellings
      .flatMap((written) => folders.map((folder) => resolve(folder, written)))
      .find(
        (each) =>
          isPictureOrMedia(each) &&
          folders.some((folder) => isInside(folder, each)) &&
          disk.stampOf(each),
      );
    if (path === undefined && URL.canParse(address)) continue;
    const bytes = path === undefined || (isMedia && mediaFrom) ? undefined : disk.read(path);
    // In the name of a file that is there, `#`, `?`, `%` and `:` are not the marks of an address.
    const isLiteral =
      /[#?%:]/.test(address) && folders.some((folder) => resolve(folder, address) === path);
    if (!bytes) fields[key] = (mediaFrom ?? '') + (isLiteral ? encodePath(address) : address);
    else {
      const stem = basename(path!, extname(path!)).replace(/[^\w-]+/g, '_');
      const hashedName = `${stem}-${digestOf(bytes).slice(0, 10)}${extname(path!).toLowerCase()}`;
      fields[key] = hashedName;
      files.set(hashedName, bytes);
    }
  }
  return files;
}

/** `folders` are where its pictures are looked for, and `name` is what to call it. */
export function pack(
  whole: Reading,
  name: string,
  folders: string[],
  disk: Disk,
  options: BundleOptions,
): Bundle {
  const reading = options.audience === undefined ? whole : forAudience(whole, options.audience);
  const [work] = reading.works;
  if (!work) {
    const whose = options.audience === undefined ? '' : ` for the audience "${options.audience}"`;
    throw new AuraError('not-found', `${name} has no work to compile${whose}.`);
  }
  const attached = attach(reading, folders, disk, options);
  const sequences = attachSequences(reading.works, folders, disk, options.mediaFrom);
  const collection = wholeOf(reading.collections);
  const has = (wanted: NodeClass): boolean =>
    reading.works.some(({ nodes }) => nodes.some((node) => node.class === wanted));
  return {
    entry: collection ? `${collection.meta.id}.hami` : `${work.meta.id}.atom`,
    files: new Map([...Object.entries(outputsOf(reading)), ...attached, ...sequences.files]),
    signals: has('event'),
    hasText: has('content'),
    diagnostics: [...whole.diagnostics, ...sequences.diagnostics],
  };
}

/** `path` is a file of any format that is read, or a project. */
export async function bundleOf(path: string, disk: Disk, options: BundleOptions): Promise<Bundle> {
  const whole = await readAny(path, disk, options);
  const { home, diagnostics } = whole;
  diagnostics.push(...(await addTranslations(whole.works, options, disk, disk.cwd)));
  return pack(
    whole,
    disk.nameOf(path),
    [disk.isFolder(path) ? home : dirname(path), home],
    disk,
    options,
  );
}
