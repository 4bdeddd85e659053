// Where a device is on the network, and what to say when it cannot be reached. A message names only
// the host, since the rest of an address may hold a secret.
import { refusal } from './claims.js';

const MIXED_CONTENT =
  'serve this page over http, or put the device behind an https proxy and give the rig that address';

/** The rig may give a device's root, which a proxy may have moved, or the whole path. */
export function endpoint(address: string, path: string): URL {
  const url = new URL(address);
  const root = url.pathname.replace(/\/+$/, '');
  url.pathname = root.endsWith(path) ? root : root + path;
  url.hash = '';
  return url;
}

export const blocked = ({ host }: URL): Error =>
  refusal(`The browser does not let an https page reach ${host} unencrypted: ${MIXED_CONTENT}`);

/** A browser does not tell a page whether a request was blocked or went unanswered. */
export function unreachable({ protocol, host, hostname }: URL): Error {
  const mixed =
    globalThis.location?.protocol === 'https:' &&
    !protocol.endsWith('s:') &&
    !/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  const advice = mixed
    ? `. The browser may be blocking it from this https page: allow local network access for the site, ${MIXED_CONTENT}`
    : '';
  return new Error(`${host} cannot be reached${advice}`);
}
