// Fetches one file, over the network or in Node from the disk, and names what went wrong.
import { utf8 } from '../binary/container.js';
import { AuraError } from '../document/error.js';
import { MAX_SOURCE_BYTES } from '../document/limits.js';

export interface FetchOptions {
  signal?: AbortSignal;
  credentials?: RequestCredentials;
  cache?: RequestCache;
}

/** Node's own modules, asked for in a way that bundlers for browsers leave alone. */
const builtin = (globalThis.process as NodeJS.Process | undefined)?.getBuiltinModule;

/** Resolves against the page, or in Node takes what is not a URL as a path. */
export function toUrl(address: string | URL): URL {
  try {
    const isPath = builtin && typeof address === 'string' && !/^[a-z]{2,}:/i.test(address);
    return isPath
      ? builtin('node:url').pathToFileURL(address)
      : new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
  } catch {
    throw new AuraError('bad-argument', `"${address}" is not a URL.`);
  }
}

/** What to call a file in messages. A query may hold a token, and is left out. */
export function nameOf(url: URL): string {
  const name = /^(blob|data):/.test(url.href)
    ? 'timeline'
    : url.pathname.split('/').at(-1) || url.host;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Counts as it reads, since a live or compressed body does not declare its real length. */
async function bodyOf({ body, headers }: Response, name: string): Promise<Uint8Array> {
  const reader = body?.getReader();
  const declared = Number(headers.get('content-length')) || 0;
  const chunks: Uint8Array[] = [];
  let length = 0;
  while (Math.max(declared, length) <= MAX_SOURCE_BYTES) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) {
      const bytes = new Uint8Array(length);
      for (const each of chunks.reverse()) bytes.set(each, (length -= each.length));
      return bytes;
    }
    chunks.push(chunk);
    length += chunk.length;
  }
  await reader?.cancel();
  throw new AuraError('limit-exceeded', `${name} is larger than 256 MiB, which is the limit.`);
}

export async function fetchFile(url: URL, options: FetchOptions): Promise<Uint8Array> {
  const name = nameOf(url);
  let bytes: Uint8Array;
  let answered = false;
  try {
    if (builtin && url.protocol === 'file:')
      bytes = await builtin('node:fs/promises').readFile(url, { signal: options.signal });
    else {
      const response = await fetch(url, options);
      const { ok, status } = response;
      answered = true;
      if (!ok) {
        const code = status === 404 || status === 410 ? 'not-found' : 'fetch-failed';
        throw new AuraError(
          code,
          `${name} ${code === 'not-found' ? 'was not found' : 'could not be fetched'}: the server answered ${status}.`,
        );
      }
      bytes = await bodyOf(response, name);
    }
  } catch (error) {
    if (error instanceof AuraError || options.signal?.aborted) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw new AuraError('not-found', `${name} was not found.`);
    if (answered) throw new AuraError('truncated', `${name} is cut short: the connection broke.`);
    const cause = code
      ? message
      : 'the network is down, or its server does not allow this origin (CORS)';
    throw new AuraError('fetch-failed', `${name} could not be fetched: ${cause}.`);
  }
  if (
    /^[\s\ufeff]*(<!--[^]*?-->\s*)?<(!doctype html|html|head|body)\b/i.test(
      utf8.decode(bytes.subarray(0, 1024)),
    )
  ) {
    const message = `${name} is an HTML page, not a timeline. Many servers answer so for a file that is missing.`;
    throw new AuraError('html-page', message);
  }
  return bytes;
}
