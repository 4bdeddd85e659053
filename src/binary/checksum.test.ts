import { expect, it } from 'vitest';
import { checksum } from './checksum.js';

// From the reference C library, xxHash 0.8.3, through Python's `xxhash.xxh32`.
it.each([
  [16, 0x6ad0138f],
  [32, 0xd171b8b2],
  [48, 0xeac44921],
  [1024, 0x0aff9456],
  [65536, 0xe3be2568],
])('gives the XXH32 of %i bytes', (length, expected) => {
  expect(checksum(Uint8Array.from({ length }, (_, i) => (i * i + 7 * i + 255) % 256))).toBe(
    expected,
  );
});
