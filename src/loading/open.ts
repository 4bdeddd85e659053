// Opens a timeline from whatever it is given: a compiled pair, a collection, or a source.
import { Atom } from '../binary/atom.js';
import { identify } from '../binary/container.js';
import { Hami } from '../binary/hami.js';
import { AuraError, type Diagnostic } from '../document/error.js';
import { listOf } from '../document/model.js';
import { chooseTrack, tracksOf } from '../document/tracks.js';
import { CompiledTimeline } from '../timeline/timeline.js';
import { fetchFile, nameOf, toUrl, type FetchOptions } from './fetch-file.js';

/** A file's address, or its bytes. */
export type TimelineFile = string | URL | Uint8Array | ArrayBuffer;

/** One file, whose sibling is found beside it if it has one; or both files of a compiled pair. */
export type TimelineSource = TimelineFile | { atom: TimelineFile; hami: TimelineFile };

export interface OpenOptions extends FetchOptions {
  /** The ID of the work to take from a collection. By default, its first. */
  track?: string;
}

export interface Opened {
  timeline: CompiledTimeline;
  /** The address against which the timeline's own relative addresses count. */
  url: string | undefined;
  diagnostics: Diagnostic[];
}

export interface File {
  name: string;
  url?: URL;
  bytes: Uint8Array;
}

async function get(file: TimelineFile, name: string, options: FetchOptions): Promise<File> {
  if (file instanceof Uint8Array) return { name, bytes: file };
  if (file instanceof ArrayBuffer) return { name, bytes: new Uint8Array(file) };
  if (typeof file !== 'string' && !(file instanceof URL)) {
    throw new AuraError('bad-argument', 'A timeline is a URL, bytes, or { atom, hami }.');
  }
  const url = toUrl(file);
  return { name: nameOf(url), url, bytes: await fetchFile(url, options) };
}

/** The other file of a pair keeps the query, and the letter case of the extension. */
function siblingOf(url: URL): URL | undefined {
  const [, stem, extension] = /^(\/.*\.)(atom|hami)$/i.exec(url.pathname) ?? [];
  if (!extension) return undefined;
  const other = /atom/i.test(extension) ? 'hami' : 'atom';
  const sibling = new URL(url);
  sibling.pathname = stem + (/[a-z]/.test(extension) ? other : other.toUpperCase());
  return sibling;
}

function beside({ name, url }: File, file: string): URL {
  if (url?.pathname.startsWith('/'))
    return new URL(`./${encodeURIComponent(file)}${url.search}`, url);
  throw new AuraError('not-found', `${name} needs ${file}. Give both files, as { atom, hami }.`);
}

export async function open(
  source: TimelineSource,
  options: OpenOptions = {},
  members = true,
): Promise<Opened> {
  const isPair = typeof source === 'object' && source !== null && 'hami' in source;
  const given = isPair ? source.hami : source;
  const isAddress = typeof given === 'string' || given instanceof URL;
  const sibling = isPair ? source.atom : isAddress ? siblingOf(toUrl(given)) : undefined;
  // Both are fetched at once, though the second may prove needless or absent.
  const early = sibling && get(sibling, 'the .atom', options);
  if (early) early.catch(() => {});
  const first = await get(given, isPair ? 'the .hami' : 'timeline', options);
  const kind = identify(first.bytes);

  const compileFrom = async (file: File): Promise<Opened> => {
    const { compileFile } = await import('./compile-file.js');
    const { atom, hami, diagnostics } = await compileFile(file, options);
    const timeline = new CompiledTimeline(new Atom(atom, file.name), new Hami(hami, file.name));
    return { timeline, url: file.url?.href, diagnostics };
  };
  const second = (file: string): Promise<File> => early || get(beside(first, file), file, options);
  if (!kind && !early) return compileFrom(first);
  if (kind?.version === 1) {
    // A version 1 index cannot be trusted, so it serves only to find the file with the text.
    const hami = kind.magic === 'HAMI' ? first : await second(`${first.name}.hami`);
    if (identify(hami.bytes)?.version === 1) return compileFrom(hami);
    throw new AuraError(
      'mismatched',
      `${first.name} has format version 1, and ${hami.name} does not.`,
    );
  }

  const pair = async (own: Atom | Hami, extension: string): Promise<Opened> => {
    const { bytes, name } = await second(`${own.id}.${extension}`);
    if (identify(bytes)?.version === 1) {
      throw new AuraError(
        'mismatched',
        `${name} has format version 1, and ${first.name} does not.`,
      );
    }
    const timeline =
      own instanceof Atom
        ? new CompiledTimeline(own, new Hami(bytes, name))
        : new CompiledTimeline(new Atom(bytes, name), own);
    return { timeline, url: first.url?.href, diagnostics: [] };
  };
  if (!isPair && (kind ? kind.magic === 'ATOM' : /atom$/i.test(first.name))) {
    return pair(new Atom(first.bytes, first.name), 'hami');
  }
  const hami = new Hami(first.bytes, first.name);
  if (!hami.isCollection) return pair(hami, 'atom');
  if (!members) throw hami.damaged('a collection stands where a work should');
  const { meta } = hami.about;
  const { id } = chooseTrack(
    tracksOf([...listOf(meta.members), ...listOf(meta.variations)]),
    (track) => track,
    options.track,
    first.name,
  );
  return open(beside(first, `${id}.hami`), options, false);
}
