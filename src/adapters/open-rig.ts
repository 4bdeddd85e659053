// Turns a rig, or the address of one, into adapters. Each driver is loaded only if the rig names it.
import { AuraError } from '../document/error.js';
import type { Adapter } from './adapter.js';
import { checkRig, type DeviceOptions, type DeviceType, type Rig } from './rig.js';

const DRIVERS: { [T in DeviceType]: () => Promise<(options: DeviceOptions<T>) => Adapter> } = {
  vibration: async () => (await import('./vibration.js')).vibration,
  gamepad: async () => (await import('./gamepad.js')).gamepad,
  firmata: async () => (await import('./firmata.js')).firmata,
  dmx: async () => (await import('./dmx.js')).dmx,
  wled: async () => (await import('./wled.js')).wled,
  blink1: async () => (await import('./blink1.js')).blink1,
  lamparray: async () => (await import('./lamparray.js')).lampArray,
  'home-assistant': async () => (await import('./home-assistant.js')).homeAssistant,
};

/** JSON begins with an ASCII character, so its first two bytes give UTF-16 away. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

async function fetchRig(address: string): Promise<Rig> {
  // A query may hold a token.
  const name = /^(blob|data):/.test(address)
    ? 'The rig'
    : address.split(/[?#]/)[0]!.split('/').at(-1)!;
  const fault = (what: string): AuraError => new AuraError('invalid-rig', `${name} ${what}.`);
  const response = await fetch(address).catch(() => Promise.reject(fault('could not be fetched')));
  if (!response.ok) throw fault(`could not be fetched: the server answered ${response.status}`);
  const text = decode(new Uint8Array(await response.arrayBuffer()));
  if (/^\s*</.test(text))
    throw fault('is an HTML page, not a rig. Many servers answer so for a file that is missing');
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text around the fault, so only the place is taken from it.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    throw fault(
      `is not valid JSON${position ? `, at line ${text.slice(0, +position).split('\n').length}` : ''}`,
    );
  }
  return checkRig(data, name);
}

export async function openRig(source: Rig | string): Promise<{ rig: Rig; adapters: Adapter[] }> {
  const rig = typeof source === 'string' ? await fetchRig(source) : checkRig(source, 'The rig');
  const adapters = rig.devices.map(async (device) =>
    ((await DRIVERS[device.type]()) as (options: unknown) => Adapter)(device),
  );
  return { rig, adapters: await Promise.all(adapters) };
}
