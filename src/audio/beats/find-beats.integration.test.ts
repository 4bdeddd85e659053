// Beats of songs whose times are known, and what the player makes of their tempo nodes.
import { expect, test } from 'vitest';
import { read } from '../../compiler/index.js';
import { Beats } from '../../playback/show/beats.js';
import { evenly, joined, part, silence, song, soundOf } from '../testing/synthetic-song.js';
import { findBeats } from './find-beats.js';

function expectNear(found: number[], truth: number[], within = 0.02) {
  expect(found).toHaveLength(truth.length);
  expect(Math.max(...found.map((time, i) => Math.abs(time - truth[i])))).toBeLessThan(within);
}

const ON_THE_BEAT = evenly(0.5, 120, 32);
const STEADY = song(ON_THE_BEAT);

test.each([
  [84, 4],
  [127.3, 4],
  [150, 3],
])('a song at %d bpm in bars of %d is one tempo node', async (bpm, metre) => {
  const truth = evenly(1.23, bpm, 36);
  const found = await findBeats(song(truth, { metre }));
  expectNear(found.beats, truth);
  expectNear(
    found.downbeats,
    truth.filter((_, i) => i % metre === 0),
  );
  expect(Math.abs(found.bpm - bpm)).toBeLessThan(0.2);
  expect(found.doubtful).toBe(false);
  expect(found.source.match(/grid.*/g)).toEqual([`grid -> ${metre}/4`]);
});

test('the player gives the same beats and bars for a tempo that drifts and jumps', async () => {
  const truth = [0.3];
  for (let i = 0; i < 71; i++) truth.push(truth[i] + 60 / (i < 40 ? 100 + i / 3 : 135));
  const found = await findBeats(song(truth));
  expectNear(found.beats, truth, 0.05);

  const { document, diagnostics } = await read(found.source, { strict: true });
  expect(diagnostics).toEqual([]);
  const player = new Beats(document.nodes);
  const played = [];
  for (let beat = player.after(-1); beat; beat = player.after(beat.time)) played.push(beat);
  expect(played.map(({ time }) => time / 1000)).toEqual(found.beats);
  expect(played.filter(({ beat }) => beat === 1).map(({ time }) => time / 1000)).toEqual(
    found.downbeats,
  );
});

test('beats before the first bar line are a short bar of their own', async () => {
  const { downbeats } = await findBeats(part(STEADY, 1.25));
  expectNear(downbeats.slice(0, 3), [0.25, 1.25, 3.25]);
});

test('a long silence has no beats, and a short break keeps the count', async () => {
  const bars = joined(STEADY, silence(0.1));
  const later = (by: number) => ON_THE_BEAT.map((time) => time + by);
  const apart = await findBeats(joined(bars, silence(12.2), bars, silence(6)));
  expectNear(apart.beats, [...ON_THE_BEAT, ...later(28.7)]);
  const together = await findBeats(joined(bars, silence(1.5), bars));
  expectNear(together.beats, evenly(0.5, 120, 68));
});

test('a quiet copy has the same beats', async () => {
  const { beats } = await findBeats(soundOf(STEADY.channels[0].map((sample) => sample / 30)));
  expectNear(beats, ON_THE_BEAT);
});
