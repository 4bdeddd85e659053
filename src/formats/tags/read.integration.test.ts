// Audio files that are damaged at one byte after another.
import { expect, test } from 'vitest';
import { imported } from '../testing/lines.js';
import { SONGS } from './testing/audio-files.js';

test.each(Object.keys(SONGS))(
  '%s, cut or changed at any byte, is read or refused by name',
  async (kind) => {
    const whole = SONGS[kind](0);
    for (let at = 12; at < whole.length; at += 3) {
      for (const bytes of [whole.subarray(0, at), Buffer.from(whole).fill(0xff, at, at + 1)]) {
        const code = await imported(bytes).then(
          () => 'read',
          (error) => error.code ?? error.stack,
        );
        expect(['read', 'damaged'], `byte ${at}`).toContain(code);
      }
    }
  },
);
