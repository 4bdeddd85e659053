// Writes word-timed lines for tests and screenshots.

/** A line from its text, whose pieces are parted by spaces or `|`. Each piece lasts `step` seconds. */
export function sung(name, start, text, step = 1, ...fields) {
  const pieces = text.split(/[ |]/);
  const words = pieces.map(
    (piece, i) =>
      `  word/${i}::\n    text -> ${JSON.stringify(piece)}\n    time -> ${(start + i * step).toFixed(3)}s+${step}s\n`,
  );
  return `line/${name}::\n${[`text -> ${JSON.stringify(text.replaceAll('|', ''))}`, ...fields].map((field) => `  ${field}\n`).join('')}${words.join('')}`;
}

/** `count` lines of three words, one every four seconds. */
export const manyLines = (count) =>
  Array.from({ length: count }, (_, i) => sung(i, 4 * i, `line number ${i}`)).join('');
