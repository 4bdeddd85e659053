// Packs sections into a compiled file, and seals the files of a pair to each other.
import { checksum } from './checksum.js';
import { ALIGNMENT, CHECKED_FROM, Header, VERSION, type Magic } from './layout.js';

export type Sections = Record<string, Uint8Array | Int32Array>;

export const encoder = /* @__PURE__ */ new TextEncoder();

const aligned = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

export function pack(magic: Magic, sections: Sections): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(sections);
  let offset = aligned(4 * (Header.table + 3 * entries.length));
  const bytes = new Uint8Array(
    entries.reduce((sum, [, data]) => sum + aligned(data.byteLength), offset),
  );
  const words = new Uint32Array(bytes.buffer);
  encoder.encodeInto(magic, bytes);
  words[1] = VERSION;
  words[Header.length] = bytes.length;
  words[Header.sections] = entries.length;
  entries.forEach(([tag, data], i) => {
    const at = Header.table + 3 * i;
    encoder.encodeInto(tag, bytes.subarray(4 * at));
    words.set([offset, data.byteLength], at + 1);
    bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset);
    offset += aligned(data.byteLength);
  });
  return bytes;
}

/** Writes into each file the hashes of all their contents, and then its own checksum. */
export function seal(...files: Uint8Array<ArrayBuffer>[]): void {
  const stamp = files.map((bytes) => checksum(bytes.subarray(4 * Header.table)));
  for (const bytes of files) {
    const words = new Uint32Array(bytes.buffer);
    words.set(stamp, Header.stamp);
    words[Header.checksum] = checksum(bytes.subarray(CHECKED_FROM));
  }
}
