// The small file that names a store's latest release.
import { utf8 } from '../binary/container.js';
import { AuraError } from '../document/error.js';

export const POINTER = 'release.json';
/** In the folder of a release that is signed. */
export const MANIFEST = 'manifest.aeon';

export interface Pointer {
  format: 'aura-release';
  version: 1;
  /** The ID of the work or the collection. */
  id: string;
  take: string;
  /** The release's folder, counted from the pointer. */
  folder: string;
  /** The file in it to give to a player. */
  entry: string;
}

export function isPointer(bytes: Uint8Array): boolean {
  return (
    bytes.length < 65_536 &&
    /^\ufeff?\s*\{\s*"format"\s*:\s*"aura-release"/.test(utf8.decode(bytes.subarray(0, 200)))
  );
}

export function readPointer(bytes: Uint8Array, name: string): Pointer {
  if (!isPointer(bytes))
    throw new AuraError('not-a-timeline', `${name} is not the pointer of a release.`);
  let pointer: Pointer;
  try {
    pointer = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new AuraError('truncated', `${name} is cut short, or is not JSON.`);
  }
  const { version, id, take, folder, entry } = pointer;
  if (version !== 1)
    throw new AuraError(
      'unsupported-version',
      `${name} is a release of version ${Number(version)}, and this one reads 1.`,
    );
  const areTexts = [id, take, folder, entry].every((each) => typeof each === 'string');
  if (!areTexts || !/^releases\/\w+$/.test(folder) || !/^[^/\\]+\.(atom|hami)$/.test(entry))
    throw new AuraError('damaged', `${name} is damaged: it names no release in its own folder.`);
  return pointer;
}
