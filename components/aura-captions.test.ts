import { afterEach, expect, test } from 'vitest';
import { eventually, seek, sleep } from '../src/engine/testing/playing.js';
import { script, support } from './captions/testing/script.js';
import { mount, violationsIn } from './captions/testing/viewing.js';
import picture from './fixtures/picture.webm?url';
import { AuraCaptions } from './index.js';

afterEach(() => {
  document.body.replaceChildren();
  localStorage.clear();
});

async function captioned(lines, properties, size) {
  const mounted = await mount(Array.isArray(lines) ? script(lines) : lines, properties, size);
  const { player, all, texts } = mounted;
  return {
    ...mounted,
    /** Seeks, and waits for exactly these lines to be painted. */
    async at(time, expected) {
      await seek(player, time);
      await eventually(() => texts('.line.active').sort()).toEqual(expected.toSorted());
      // Until they have been painted once, the first report of their size places all cues anew.
      for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
    },
    /** A cue's box, from the player's corner. */
    boxOf(text) {
      const row = all('.row').find((each) => each.textContent.includes(text));
      const [box, origin] = [row, player].map((each) => each.getBoundingClientRect());
      return new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height);
    },
  };
}

test('a cue shows from its first millisecond to its last, nine hours in too', async () => {
  const { at } = await captioned([
    [1, 36000, 'sign', { anchor: 'top' }],
    ...Array.from({ length: 100 }, (_, i) => [4.1 + i, 5.1 + i, `early ${i}`]),
    [32768.003, 32770.107, 'late'],
    [32770.107, 32771.001, 'last'],
  ]);
  await at(4.099, ['sign']);
  await at(4.1, ['sign', 'early 0']);
  await at(32768.002, ['sign']);
  await at(32768.003, ['sign', 'late']);
  await at(32770.106, ['sign', 'late']);
  await at(32770.107, ['sign', 'last']);
  await at(32771.001, ['sign']);
  await at(0, []);
});

test('in playback each cue comes in order and never early, following the offset', async () => {
  const lines = [0, 1, 2].map((i) => [0.6 * i, 0.6 * i + 0.6, `${i}`]);
  const { player, view, at } = await captioned(lines, { src: picture, offset: 0.2 });
  await at(0.2, ['0']);
  const came = [];
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes)
      for (const row of addedNodes) came.push([Number(row.textContent), player.currentTime]);
  }).observe(view.shadowRoot, { childList: true, subtree: true });
  await player.play();
  await eventually(() => player.currentTime).toBeGreaterThan(2);
  await eventually(() => view.shadowRoot.querySelector('.row')).toBeNull();
  expect(came.length).toBeGreaterThan(0);
  expect(came).toEqual(came.toSorted());
  for (const [i, time] of came) expect(time).toBeGreaterThan(0.6 * i + 0.2 - 1e-5);
});

test('overlapping cues stack, and none moves as the others come and go', async () => {
  const { at, boxOf } = await captioned([
    [0, 2, 'first'],
    [1, 5, 'second'],
    [3, 5, 'third'],
    [6, 7, 'question'],
    [6, 7, 'answer'],
  ]);
  await at(0, ['first']);
  const first = boxOf('first');
  await at(1, ['first', 'second']);
  const second = boxOf('second');
  expect(boxOf('first')).toEqual(first);
  expect(second.bottom).toBeLessThan(first.top);
  await at(3, ['second', 'third']);
  expect([boxOf('second'), boxOf('third').top]).toEqual([second, first.top]);
  await at(6, ['question', 'answer']);
  expect(boxOf('question').bottom).toBeLessThan(boxOf('answer').top);
});

test('a backing line comes under its lead without moving it', async () => {
  const { at, boxOf, all } = await captioned([
    [0, 4, 'lead'],
    [2, 3, 'echo', { role: 'background' }],
  ]);
  await at(1, ['lead']);
  const before = boxOf('lead');
  expect(getComputedStyle(all('.backing')[0]).visibility).toBe('hidden');
  await at(2, ['lead', 'echo']);
  expect(boxOf('lead')).toEqual(before);
});

test('a speaker is named where the voice changes, if there are several', async () => {
  const lines = ['Host', 'Host', 'Guest'].map((speaker, i) => [i, i + 1, `${i}`, { speaker }]);
  const { at, texts } = await captioned(lines);
  for (const [i, names] of [['Host'], [], ['Guest']].entries()) {
    await at(i, [`${i}`]);
    expect(texts('.speaker')).toEqual(names);
  }
  const alone = await captioned(lines.slice(0, 2));
  await alone.at(0, ['0']);
  expect(alone.texts('.speaker')).toEqual([]);
});

test('italics, ruby and direction are drawn, and markup is text', async () => {
  const { at, texts, all, boxOf, player } = await captioned([
    [0, 1, 'a <b>very</b> long way', { emphasis: 'long' }],
    [0, 1, '港へ', { ruby: '港=みなと', vertical: 'rl' }],
    [0, 1, 'שלום!', { align: 'start' }],
  ]);
  await at(0, ['a <b>very</b> long way', '港みなとへ', 'שלום!']);
  expect([texts('i'), texts('rt'), all('b')]).toEqual([['long'], ['みなと'], []]);
  expect(boxOf('שלום').right).toBeCloseTo(608, 0);
  expect(boxOf('港').height).toBeGreaterThan(boxOf('港').width);
  expect(await violationsIn(player)).toEqual([]);
});

test('words are wiped only when granularity asks, and are still read as a line', async () => {
  const { player, all, at, texts } = await captioned([[0, 4, 'one two', { words: true }]]);
  await at(1, ['one two']);
  expect(all('.word')).toEqual([]);
  player.granularity = 'word';
  await eventually(() => texts('.armed .word[aria-hidden]')).toEqual(['one', 'two']);
  expect(texts('.spoken')).toEqual(['one two']);
  // Half-way through the first word, its mask is at its middle, and the second's is before it.
  const shifts = all('.wipe').map((wipe) => new DOMMatrix(getComputedStyle(wipe).transform).e);
  expect(Math.abs(shifts[0])).toBeLessThan(1);
  expect(shifts[1]).toBeLessThan(-10);
});

test('cues stay in a letterboxed picture, scale with it, and keep clear of the controls', async () => {
  const { player, at, boxOf } = await captioned([[0, 9, 'low']], {}, [640, 600]);
  await at(0, ['low']);
  // The picture is 360 high, from 120 down.
  const { bottom, height } = boxOf('low');
  expect(bottom).toBeCloseTo(120 + 0.95 * 360, 0);
  player.style.setProperty('--aura-inset', '100px');
  await sleep(100);
  expect(boxOf('low').bottom).toBe(bottom);
  player.style.setProperty('--aura-inset', '200px');
  await eventually(() => boxOf('low').bottom).toBeLessThan(400);
  player.style.width = '960px';
  await eventually(() => boxOf('low').height / height).toBeCloseTo(1.5, 1);
});

test('cues too large for a small picture shrink until all are in it', async () => {
  await AuraCaptions.look({ size: 'huge' });
  const long = 'the lantern swung over the wet stones while every gull watched';
  const lines = ['A', 'B'].map((name) => [0, 9, `${name} ${long}`]);
  const { at, boxOf } = await captioned(lines, {}, [320, 180]);
  await at(0, [`A ${long}`, `B ${long}`]);
  const [a, b] = [boxOf('A '), boxOf('B ')];
  expect(Math.min(a.top, a.left, b.top - a.bottom, 180 - b.bottom)).toBeGreaterThanOrEqual(0);
});

test('a translation takes the place of its line, where there is one', async () => {
  const lines = script([
    [0, 1, 'Good day', { anchor: 'top' }],
    [1, 2, 'Hm'],
  ]);
  const source = lines + support({ translations: [[0, 'Bonjour']] });
  const { at, all, boxOf, player } = await captioned(source, { translation: 'fr' });
  await at(0, ['Bonjour']);
  expect([all('.translation')[0].lang, boxOf('Bonjour').top]).toEqual(['fr-FR', 18]);
  await at(1, ['Hm']);
  player.translation = 'de';
  await at(0, ['Good day']);
});

test('a translation with its own times gives the cues', async () => {
  const translations = [
    [0.5, 2, 'Un long', { emphasis: 'long' }],
    [2, 3, 'jour'],
    [8, 9, 'Fin'],
  ];
  const source = script([[0, 4, 'A long day']]) + support({ translations });
  const { at, texts } = await captioned(source, { translation: 'FR' });
  await at(1, ['Un long']);
  expect(texts('i')).toEqual(['long']);
  await at(2, ['jour']);
  await at(3.5, []);
  await at(8, ['Fin']);
});

test('no timeline shows no notice, and a broken one a small notice', async () => {
  const bare = await mount();
  await eventually(() => bare.all('.empty')).toHaveLength(1);
  expect(bare.all('.empty')[0].checkVisibility()).toBe(false);
  const { all, player } = await mount('not a timeline');
  await eventually(() => all('.error')[0]?.innerText).toBe('The text could not be loaded');
  expect(all('.error')[0].offsetHeight).toBeLessThan(36);
  expect(await violationsIn(player)).toEqual([]);
});

/** Stands in for Safari, which alone has these. */
function present(media, mode) {
  media.webkitPresentationMode = mode;
  media.dispatchEvent(new Event('webkitpresentationmodechanged'));
}

test('a native track takes over while the video is apart from the page', async () => {
  const { player, at, all } = await captioned([
    [1, 2, 'a <b> &amp; c --> d', { emphasis: 'c', speaker: '<Host>' }],
    [3, 4, '港', { ruby: '港=みなと', x: 20, y: 10, align: 'left', speaker: 'Guest' }],
    ...Array.from({ length: 300 }, (_, i) => [10 + i, 11 + i, `${i}`, { anchor: 'top' }]),
  ]);
  const { media } = player;
  await at(1, ['a <b> &amp; c --> d']);
  expect(media.textTracks).toHaveLength(0);
  present(media, 'picture-in-picture');
  const [track] = media.textTracks;
  expect([all('.row'), track.mode]).toEqual([[], 'showing']);
  await eventually(() => track.cues.length).toBe(302);
  // The browser's own parser reads the text back.
  const [first, second, third] = track.cues;
  expect(first.getCueAsHTML().textContent).toBe('<Host>: a <b> &amp; c --> d');
  expect(first.getCueAsHTML().querySelector('i').textContent).toBe('c');
  expect(second.getCueAsHTML().querySelector('ruby > rt').textContent).toBe('みなと');
  expect(second).toMatchObject({ position: 20, line: 10, snapToLines: false, align: 'left' });
  expect(third).toMatchObject({ line: 0, snapToLines: true });

  player.offset = -3.5;
  await eventually(() => track.cues.length).toBe(301);
  expect(track.cues[0]).toMatchObject({ startTime: 0, endTime: 0.5 });
  present(media, 'inline');
  expect(track.mode).toBe('disabled');
  await at(7, ['0']);
  present(media, 'fullscreen');
  await eventually(() => track.cues?.length).toBe(301);
  player.view = 'none';
  await eventually(() => [track.mode, media.textTracks.length]).toEqual(['disabled', 1]);
});
