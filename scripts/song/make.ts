// Makes the demo song: song.mp3, song.aura and song.lrc in public/song, all from one score.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeAura } from './aura.js';
import { playBacking } from './backing.js';
import { writeLrc } from './lrc.js';
import { mixDown, recordVocals } from './mix.js';
import { requireEncoder, writeMp3 } from './mp3.js';
import { SECTIONS } from './score.js';
import { timeSection } from './timing.js';

const FOLDER = fileURLToPath(new URL('../../public/song', import.meta.url));

try {
  requireEncoder();
  const sections = SECTIONS.map(timeSection);
  const vocals = recordVocals(sections.flatMap(({ lines }) => lines));
  mkdirSync(FOLDER, { recursive: true });
  writeMp3(join(FOLDER, 'song.mp3'), mixDown(vocals, playBacking()));
  writeFileSync(join(FOLDER, 'song.aura'), writeAura(sections));
  writeFileSync(join(FOLDER, 'song.lrc'), writeLrc(sections));
  console.log(`Wrote song.mp3, song.aura and song.lrc in ${FOLDER}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
