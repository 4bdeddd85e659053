// Where releases are kept: a folder, a bucket, or to read from, a site.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AuraError } from '../../document/error.js';
import { encodePath } from '../../loading/encode-path.js';
import { fetchFile } from '../../loading/fetch-file.js';
import { Disk } from '../disk.js';
import { Refusal } from '../failure.js';
import { writeFile } from '../write-files.js';

export interface Headers {
  'content-type': string;
  'cache-control': string;
}

export interface Store {
  /** What to call it in messages. */
  name: string;
  /** The address at which viewers find it, ending in a slash, as far as is known. */
  url: string;
  /** Its path, if it is on this machine. */
  folder?: string;
  /** Nothing, if there is no such file. */
  get(path: string): Promise<Uint8Array | undefined>;
  /** A reader sees the old file or the new, and never a part. */
  put(path: string, bytes: Uint8Array, headers: Headers): Promise<void>;
}

export function folderStore(folder: string, cwd: string): Store {
  const disk = new Disk(cwd);
  return {
    name: disk.nameOf(folder),
    url: pathToFileURL(join(folder, '/')).href,
    folder,
    get: async (path) => disk.read(join(folder, path)),
    put: async (path, bytes) => writeFile(join(folder, path), [bytes], cwd),
  };
}

export function siteStore(address: URL): Store {
  const base = new URL(address.pathname.replace(/\/?$/, '/'), address);
  return {
    name: base.href,
    url: base.href,
    get: (path) =>
      fetchFile(new URL(`./${encodePath(path)}${address.search}`, base), {}).catch((error) =>
        error instanceof AuraError && error.code === 'not-found'
          ? undefined
          : Promise.reject(error),
      ),
    put: () =>
      Promise.reject(
        new Refusal(
          'bad-store',
          `${base.href} can only be read. Release to file://, s3:// or r2://.`,
        ),
      ),
  };
}
