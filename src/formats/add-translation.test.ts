import { expect, test } from 'vitest';
import { workspace } from '../toolchain/testing/workspace.js';
import { imported } from './testing/lines.js';
import { SAMPLES } from './testing/samples.js';

const srt = (...cues) =>
  cues.map(([start, end, text]) => `00:00:0${start} --> 00:00:0${end}\n${text}\n\n`).join('');

test('lines that are cut alike translate their originals', async () => {
  const fr = srt(['1,040', '2,000', 'Marée'], ['2,950', '4,000', 'Quai']);
  expect((await imported(SAMPLES.srt, { translations: { fr } })).translations).toEqual([
    'fr @section/one/line/one Marée',
    'fr @section/one/line/two Quai',
  ]);
});

test('lines that are cut otherwise keep their own times and italics', async () => {
  const { document } = await imported(SAMPLES.srt, {
    translations: { pt_BR: srt(['1,000', '1,500', '<i>a</i>'], ['1,500', '4,000', 'b']) },
  });
  expect(document.nodes.slice(1)).toMatchObject([
    {
      path: 'support/translation/pt-BR/cue/one',
      start: 1,
      end: 1.5,
      fields: { italic: true, locale: 'pt-BR' },
    },
    { start: 1.5, end: 4, text: 'b' },
  ]);
});

test('the command compiles a file of another format, with translations and an encoding', async () => {
  const { aura } = workspace({
    'film.srt': Buffer.from(SAMPLES.srt, 'latin1'),
    'fr.srt': srt(['3,000', '4,000', 'Le café']),
    'de.lrc': '[00:03]Der Kai',
  });
  const { status, err } = await aura(
    'compile film.srt --encoding latin1 --translation fr=fr.srt --translation de=de.lrc',
  );
  expect([status, err]).toEqual([0, expect.not.stringContaining('warning')]);
  const nodes = JSON.parse((await aura('query dist/film.atom --at 3 --json')).out);
  expect(nodes.flatMap(({ text }) => text ?? [])).toEqual([
    'Café at\nthe quay',
    'Le café',
    'Der Kai',
  ]);
  expect((await aura('compile film.srt --translation fr.srt')).status).toBe(2);
  expect((await aura('compile film.srt --translation fr=none.srt')).status).toBe(1);
});

test('a project inherits a file of another format, which is no work of its own', async () => {
  const { aura, list } = workspace({
    'name.aura': 'name::\n  id -> album\n  kind -> audio::album\n',
    'tracks/song.lrc': SAMPLES.lrc,
    'tracks/song.aura':
      '>> song.lrc\nsection/one::\n  lines::\n    line/two::\n      speaker -> Pilot\n',
  });
  expect((await aura('compile --strict')).err).not.toContain('warning');
  expect(list('dist').filter((name) => name.startsWith('song'))).toEqual([
    'song.atom',
    'song.hami',
  ]);
  expect(
    JSON.parse((await aura('query dist/song.atom --at 4 --level line --json')).out),
  ).toMatchObject([{ text: 'Café at the quay', speaker: 'Pilot' }]);
});
