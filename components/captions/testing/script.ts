// Writes small timelines in AURA for the tests of captions and transcripts.

const fieldsOf = (fields, indent) =>
  Object.entries(fields)
    .map(([key, value]) => {
      const terms = [value].flat().map((each) => {
        const quoted = typeof each === 'string' && key !== 'time' && !each.startsWith('@');
        return quoted && key !== 'italic' ? JSON.stringify(each) : each;
      });
      return `${indent}${key} -> ${terms.join(' | ')}\n`;
    })
    .join('');

const timeOf = (start, end) => `${start.toFixed(3)}s~${end.toFixed(3)}s`;

/** From `[start, end, text, fields]`. With `words: true`, the words share the time equally. */
export const script = (lines) =>
  lines
    .map(([start, end, text, { words, ...fields } = {}], n) => {
      const timed = (words ? text.split(' ') : []).map((word, i, { length }) => {
        const at = (k) => start + ((end - start) * k) / length;
        return `  word/w${i}::\n${fieldsOf({ text: word, time: timeOf(at(i), at(i + 1)) }, '    ')}`;
      });
      return `line/l${n}::\n${fieldsOf({ text, time: timeOf(start, end), ...fields }, '  ')}${timed.join('')}`;
    })
    .join('');

/** French `translations` are `[start, end, text, fields]`, or `[line number, text]`. */
export function support({ chapters = [], translations = [] }) {
  const titles = chapters.map(
    ([start, end, title], n) =>
      `    chapter/c${n}::\n${fieldsOf({ title, time: timeOf(start, end) }, '      ')}`,
  );
  const french = translations.map(([first, second, text, own], n) => {
    const fields = text
      ? { text, time: timeOf(first, second), ...own }
      : { text: second, source: `@line/l${first}` };
    return `      line/t${n}::\n${fieldsOf(fields, '        ')}`;
  });
  return [
    'support::\n',
    ...(titles.length ? ['  chapters::\n', ...titles] : []),
    ...(french.length ? ['  translations::\n    fr-FR::\n', ...french] : []),
  ].join('');
}
