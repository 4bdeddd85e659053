// Compiles a timeline into a set of files that can be served from any one folder.
import { createHash } from 'node:crypto';
import { basename, dirname, extname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { identify } from '../binary/container.js';
import { forAudience } from '../compiler/audience.js';
import type { Reading } from '../compiler/catalog.js';
import { outputsOf } from '../compiler/outputs.js';
import { AuraError, type Diagnostic } from '../document/error.js';
import { isFields, listOf, type Fields, type Value } from '../document/model.js';
import { tracksOf } from '../document/tracks.js';
import { open } from '../loading/open.js';
import { toDocument } from '../timeline/to-document.js';
import type { Disk } from './disk.js';
import { attempt } from './failure.js';
import { isPictureOrMedia } from './media-types.js';
import { readGiven, readProject, type ProjectReading } from './project.js';
import { isInside } from './terminal.js';
import { addTranslations, type SourceOptions } from './translations.js';

export interface BundleOptions extends SourceOptions {
  audience?: string;
}

export interface Bundle {
  /** The file to give to a player. */
  entry: string;
  files: Map<string, Uint8Array>;
  /** Whether anything in it sends a signal. */
  signals: boolean;
  diagnostics: Diagnostic[];
}

export function digestOf(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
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

/** Each field that may give a relative address which the player fetches. */
function addressesOf({ works, collections }: Reading): [Fields, string][] {
  const members = (value: Value | undefined): Fields[] =>
    listOf(value)
      .filter(isFields)
      .flatMap((member) => [member, ...members(member.members)]);
  const all = [...works, ...collections];
  const linking = [
    ...all.flatMap(({ entities }) =>
      Object.entries(entities).flatMap(([key, fields]) => (key.startsWith('art/') ? [fields] : [])),
    ),
    ...collections.flatMap(({ meta }) => [...members(meta.members), ...members(meta.variations)]),
  ];
  return [
    ...all.map(({ meta }): [Fields, string] => [meta, 'cover']),
    ...linking.map((fields): [Fields, string] => [fields, 'url']),
  ];
}

/** Takes along the pictures and tracks that lie in the project, and points the timeline at the copies. */
function attach(reading: Reading, folders: string[], disk: Disk): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const [fields, key] of addressesOf(reading)) {
    const address = fields[key];
    if (typeof address !== 'string' || /^([a-z][\w+.-]*:|[/@])/i.test(address)) continue;
    const written = attempt(() => decodeURIComponent(address)) ?? address;
    for (const path of folders.map((folder) => resolve(folder, written))) {
      const isOwn = isPictureOrMedia(path) && folders.some((folder) => isInside(folder, path));
      const bytes = isOwn ? disk.read(path) : undefined;
      if (!bytes) continue;
      const stem = basename(path, extname(path)).replace(/[^\w-]+/g, '_');
      const name = `${stem}-${digestOf(bytes).slice(0, 10)}${extname(path).toLowerCase()}`;
      files.set((fields[key] = name), bytes);
      break;
    }
  }
  return files;
}

/** `path` is a file of any format that is read, or a project. */
export async function bundleOf(path: string, disk: Disk, options: BundleOptions): Promise<Bundle> {
  const whole = await readAny(path, disk, options);
  const { home, diagnostics } = whole;
  diagnostics.push(...(await addTranslations(whole.works, options, disk, disk.cwd)));
  const reading = options.audience === undefined ? whole : forAudience(whole, options.audience);
  const [work] = reading.works;
  if (!work) {
    const whose = options.audience === undefined ? '' : ` for the audience "${options.audience}"`;
    throw new AuraError('not-found', `${disk.nameOf(path)} has no work to compile${whose}.`);
  }
  const attached = attach(reading, [disk.isFolder(path) ? home : dirname(path), home], disk);
  // The one that lists the most is the whole, of which any others are seasons.
  const [collection] = reading.collections.toSorted(
    (a, b) => tracksOf(b.meta.members).length - tracksOf(a.meta.members).length,
  );
  return {
    entry: collection ? `${collection.meta.id}.hami` : `${work.meta.id}.atom`,
    files: new Map([...Object.entries(outputsOf(reading)), ...attached]),
    signals: reading.works.some(({ nodes }) => nodes.some((node) => node.class === 'event')),
    diagnostics,
  };
}
