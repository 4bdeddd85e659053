// Makes AURA text of any size that looks like sung lyrics: verses, lines and words.
import { formatTime } from '../src/document/time.js';
import { ordinal, words } from '../src/document/vocabulary.js';

const WORDS = words(`a the and of in on we you they light river morning window carry slowly under
  over home stone paper golden quiet never always turning falling harbour lantern winter summer
  remember tomorrow shadow silver garden open close walk run sing call wait here there café naïve`);

/** Numbers in `[0, 1)` by mulberry32: the same for the same seed. */
export function seeded(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A work of exactly `nodes` nodes, at about 90 bytes each. */
export function corpus(nodes: number, seed = 1): string {
  const random = seeded(seed);
  const between = (least: number, most: number): number =>
    least + Math.floor(random() * (most - least + 1));
  let left = nodes;
  let now = 0;
  const since = (start: number): string => `time -> ${formatTime(start)}~${formatTime(now)}\n`;

  function line(n: number): string {
    left--;
    const start = (now += between(50, 600));
    const texts = Array.from(
      { length: Math.min(left, between(4, 9)) },
      () => WORDS[between(0, WORDS.length - 1)]!,
    );
    left -= texts.length;
    const timed = texts.map((text, i) => {
      const from = now;
      now += between(120, 600);
      return `        word/${ordinal(i + 1)}::\n          text -> "${text}"\n          ${since(from)}`;
    });
    if (texts.length === 0) now += 1000;
    const head = `    line/${ordinal(n)}::\n      text -> "${texts.join(' ') || 'oh'}"\n      ${since(start)}`;
    return timed.length > 0 ? `${head}      words::\n${timed.join('')}` : head;
  }

  function verse(n: number): string {
    left--;
    const start = (now += between(500, 3000));
    const lines: string[] = [];
    for (const most = between(4, 8); left > 0 && lines.length < most;) {
      lines.push(line(lines.length + 1));
    }
    now += 200;
    const head = `\nverse/${ordinal(n)}::\n  ${since(start)}`;
    return lines.length > 0 ? `${head}  lines::\n${lines.join('')}` : head;
  }

  const parts = [
    'schema::\n  kind -> audio::music\n  lang -> en\n\n' +
      'manifest::\n  name    -> "Corpus"\n  creator -> "The aura-player project"\n',
  ];
  while (left > 0) parts.push(verse(parts.length));
  return parts.join('');
}
