// A small pair as the reference compiler lays it out, in format version 1.

const field = (key: string, value: string) => `${key}\x1e${value}\x1f`;
const block = (name: string, ...children: string[]) => `${name}\x1f${children.join('')}\x1e`;

const text =
  block('schema', field('kind', 'audio::music')) +
  block('line/one', field('text', 'Old words'), field('time', 'Range { start: "1s", end: "3s" }'));

const HASHES = {
  schema: '527D0336',
  kind: 'D913E243',
  'line/one': 'E7B3F64C',
  text: 'BDE64E3E',
  time: '5D3C9BE4',
};

/** The FNV-1a hash of each name, and where it is first used. */
const index = Object.entries(HASHES)
  .map(
    ([name, hash]) => `${hash} ${text.indexOf(name).toString(16).toUpperCase().padStart(6, '0')}\n`,
  )
  .sort()
  .join('');

export const VERSION_1 = {
  atom: Buffer.from('ATOM\x01\0\0\0\0\0'),
  hami: Buffer.from(`HAMI\x01\0\x0c\0\0\0${text}${index}`),
};
