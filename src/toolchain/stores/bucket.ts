// A bucket of S3, or of any service that speaks its protocol.
import { createHash } from 'node:crypto';
import { AwsClient } from 'aws4fetch';
import { MAX_SOURCE_BYTES } from '../../document/limits.js';
import { encodePath } from '../../loading/encode-path.js';
import { Refusal } from '../failure.js';
import type { Store } from './store.js';

export interface Bucket {
  /** As the user wrote it. */
  name: string;
  /** The address of its folder in the service's API, ending in a slash. */
  api: string;
  region: string;
  publicUrl: string | undefined;
  credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
}

const TRIES = 3;
const PATIENCE_MS = 300_000;

export function bucketStore({ name, api, region, publicUrl, credentials }: Bucket): Store {
  const client = new AwsClient({ ...credentials, region, service: 's3' });

  async function request(path: string, init: RequestInit): Promise<Uint8Array | undefined> {
    let why = '';
    for (let tries = 0; tries < TRIES; tries++) {
      if (tries > 0) await new Promise((over) => setTimeout(over, 200 * tries));
      try {
        // A redirect would take the signed request to another host.
        const signed = await client.sign(api + encodePath(path), { ...init, redirect: 'manual' });
        const response = await fetch(signed, { signal: AbortSignal.timeout(PATIENCE_MS) });
        if (Number(response.headers.get('content-length')) > MAX_SOURCE_BYTES) {
          why = 'it is larger than 256 MiB';
          break;
        }
        const bytes = Buffer.from(await response.arrayBuffer());
        if (response.ok) return bytes;
        const [, code] = /<Code>(\w+)</.exec(String(bytes)) ?? [];
        if (response.status === 404 && !init.body && code !== 'NoSuchBucket') return undefined;
        why = `the server answered ${response.status}${code ? ` ${code}` : ''}`;
        if (response.status < 500 && response.status !== 429) break;
      } catch (error) {
        const { name: kind, cause } = error as Error & { cause?: { code?: string } };
        why = `the connection failed (${cause?.code ?? kind})`;
      }
    }
    throw new Refusal(
      'store-failed',
      `${path} could not be ${init.body ? 'sent to' : 'fetched from'} ${name}: ${why}.`,
    );
  }

  return {
    name,
    url: publicUrl?.replace(/\/?$/, '/') ?? api,
    get: (path) => request(path, { method: 'GET' }),
    async put(path, bytes, headers) {
      // With this, the service refuses a body that arrives damaged.
      const sum = createHash('md5').update(bytes).digest('base64');
      await request(path, {
        method: 'PUT',
        body: bytes as Uint8Array<ArrayBuffer>,
        headers: { ...headers, 'content-md5': sum },
      });
    },
  };
}
