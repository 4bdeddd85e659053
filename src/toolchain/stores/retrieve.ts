// Fetches a store's latest release. Anyone may have written a store, so every name and byte is checked.
import { readCatalog } from '../../compiler/catalog.js';
import { isSkippedFolder } from '../../compiler/project-paths.js';
import { AuraError } from '../../document/error.js';
import { excerpt } from '../../document/report.js';
import { isAura } from '../../language/paths.js';
import { MANIFEST, POINTER, readPointer, type Pointer } from '../../loading/pointer.js';
import { importKeys, readManifest } from '../../signing/manifest.js';
import { digestOf } from '../digest.js';
import { attempt, isInputFault } from '../failure.js';
import type { Files } from '../history/repository.js';
import { isPictureOrMedia, isTimedText } from '../media-types.js';
import { withProgress } from '../progress.js';
import type { Terminal } from '../terminal.js';
import { fetchLineage } from './lineage.js';
import { LISTING, SOURCES } from './publish.js';
import { Denial, getIfAny, type Store } from './store.js';

export interface Retrieved {
  pointer: Pointer;
  compiled: Files;
  sources: Files;
  /** The released take and all that went into it, if the store says. */
  lineage: string[] | undefined;
}

/** What Windows cannot store, or takes for another place or a device. */
const UNFIT_ON_WINDOWS = /^(con|nul|prn|aux|com\d|lpt\d)(\.|$)|~\d|[\\:*?"<>|\p{Cc}]|[. ]$/iu;
/** Other names of the project's own folders, on a Windows disk that any system may have mounted. */
const ALIAS = /^(git|histor|config|node_m)~\d|^(configs|dist|node_modules)[. ]+$/i;

const isPlainName = (name: string): boolean =>
  /^[^.]/.test(name) &&
  !name.includes('\0') &&
  !ALIAS.test(name) &&
  !(process.platform === 'win32' && UNFIT_ON_WINDOWS.test(name));

/** Whether a source may be written into a project under this path. */
export function isSourcePath(path: string): boolean {
  const parts = path.split('/');
  return isTimedText(path) && parts.every(isPlainName) && !parts.slice(0, -1).some(isSkippedFolder);
}

const isCompiledName = (name: string): boolean =>
  !/[\\/:\p{Cc}]/u.test(name) && (/\.(atom|hami|atlas|fseq)$/.test(name) || isPictureOrMedia(name));

async function fetchPointer(store: Store): Promise<Pointer> {
  const found = await store.get(POINTER).catch((error) => {
    if (error instanceof Denial)
      error.message += ' A bucket that may not be listed also answers so while it has no release.';
    throw error;
  });
  if (found) return readPointer(found, `${POINTER} in ${store.name}`);
  throw new AuraError('not-found', `${store.name} has no release: there is no ${POINTER}.`);
}

/** Throws unless a trusted key has signed exactly the files that are listed. */
async function checkSignature(
  store: Store,
  pointer: Pointer,
  listed: [string, unknown][],
  trust: string[],
): Promise<void> {
  const untrusted = (why: string): AuraError =>
    new AuraError('untrusted', `The release in ${store.name} is refused. ${why}`);
  const bytes = await getIfAny(store, `${pointer.folder}/${MANIFEST}`);
  if (!bytes) throw untrusted('It is not signed.');
  const { take, entry, files } = await readManifest(bytes, [await importKeys(trust)]).catch(
    (error) => {
      if (!(error instanceof AuraError)) throw error;
      // The rest of the message speaks of a player.
      throw untrusted(error.message.replace('No signal is sent. ', ''));
    },
  );
  if (take !== pointer.take || entry !== pointer.entry)
    throw untrusted(`${POINTER} names another take or file than was signed.`);
  const signed = new Map<string, unknown>([...Object.entries(files), [MANIFEST, digestOf(bytes)]]);
  const given = new Map(listed);
  for (const name of [...signed.keys(), ...given.keys()])
    if (signed.get(name) !== given.get(name))
      throw untrusted(`${excerpt(name)} is not as it was signed.`);
}

/** With `trust`, one of those public keys must have signed the release. */
export async function retrieve(
  store: Store,
  trust: string[] | undefined,
  terminal: Terminal,
): Promise<Retrieved> {
  const damaged = (why: string): AuraError =>
    new AuraError('damaged', `The release in ${store.name} is refused: ${why}.`);
  const pointer = await fetchPointer(store);
  const get = async (name: string): Promise<Uint8Array> =>
    (await store.get(`${pointer.folder}/${name}`)) ??
    Promise.reject(damaged(`${excerpt(name)} is missing`));
  const listing = await get(LISTING);
  const listed = attempt(() => Object.entries(JSON.parse(new TextDecoder().decode(listing))));
  if (!listed) throw damaged(`${LISTING} cannot be read`);
  if (trust) await checkSignature(store, pointer, listed, trust);
  for (const [name] of listed) {
    const isFit = name.startsWith(SOURCES)
      ? isSourcePath(name.slice(SOURCES.length))
      : isCompiledName(name) || name === MANIFEST;
    if (!isFit) throw damaged(`"${excerpt(name)}" is no name for a file of a project`);
  }
  const compiled: Files = new Map();
  const sources: Files = new Map();
  await withProgress(terminal, `Fetching from ${store.name}`, listed, async ([name, digest]) => {
    const bytes = await get(name);
    if (digestOf(bytes) !== digest)
      throw damaged(`${excerpt(name)} is not the file that was published`);
    if (!name.startsWith(SOURCES)) return compiled.set(name, bytes);
    // A package.json, say, must not come in as a file that a source inherits.
    if (!isAura(name))
      await readCatalog({ read: () => bytes }, name).catch((error) => {
        throw isInputFault(error) ? damaged(`${excerpt(name)} is not timed text`) : error;
      });
    return sources.set(name.slice(SOURCES.length), bytes);
  });
  const lineage = sources.size > 0 ? await fetchLineage(store, pointer.take) : undefined;
  return { pointer, compiled, sources, lineage };
}
