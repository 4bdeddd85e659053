// Reads a rig file, which is JSON or AEON.
import { AuraError } from '../document/error.js';
import { loadScript } from '../document/load-script.js';
import { namesProfile } from './dmx-fixture.js';
import { jsonFault } from './json-fault.js';
import type { ReadBeside } from './profiles/apply.js';
import { checkRig, type Rig } from './rig.js';

/** Both notations begin with an ASCII character, so the first two bytes give UTF-16 away. */
export function decodeSettings(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export const isAeon = (name: string): boolean => /\.aeon$/i.test(name);

/** Where the name does not tell, the text does: no AEON document begins with a bracket. */
export async function readRig(text: string, name: string): Promise<Rig> {
  const fault = (what: string): AuraError => new AuraError('invalid-rig', `${name} ${what}.`);
  if (/^\s*</.test(text)) throw fault('is an HTML page, not a rig. The file is probably missing');
  if (isAeon(name) || !(/\.json$/i.test(name) || /^\s*[{[]/.test(text))) {
    const { readAeonRig } = await loadScript(() => import('./aeon-rig.js'));
    return readAeonRig(text, name);
  }
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw fault(jsonFault(text, error as Error));
  }
  return checkRig(data, name);
}

/** Replaces each profile with its channels. The code for that is loaded only if the rig names one. */
export async function withProfiles(rig: Rig, name: string, read: ReadBeside): Promise<Rig> {
  if (!rig.devices.some(namesProfile)) return rig;
  const { applyProfiles } = await loadScript(() => import('./profiles/apply.js'));
  return applyProfiles(rig, name, read);
}
