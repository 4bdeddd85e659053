import { afterEach, expect, test, vi } from 'vitest';
import {
  eventsOf,
  eventually,
  linesOf,
  once,
  record,
  seek,
  sleep,
  textUrl,
  toneUrl,
} from '../src/engine/testing/playing.js';
import { compile } from '../src/compiler/index.js';
import { showOf } from '../src/playback/testing/shows.js';
import { AuraPlayer } from './index.js';

afterEach(() => document.body.replaceChildren());

const SOURCE = linesOf({ a: '0.1s~0.3s' }) + eventsOf({ go: '0.2s' });
const mount = (properties) =>
  document.body.appendChild(Object.assign(new AuraPlayer(), properties));

test('it plays, and dispatches both the events of media and those of its timeline', async () => {
  const player = mount({ src: toneUrl(0.5), timeline: textUrl(SOURCE) });
  const { log } = record(player, player);
  const seen = [];
  for (const type of ['play', 'playing', 'pause', 'ended'])
    player.addEventListener(type, () => seen.push(type));
  await once(player, 'aura-ready');
  await player.play();
  await eventually(() => [log, seen]).toEqual([
    ['+a', '!go', '-a'],
    ['play', 'playing', 'pause', 'ended'],
  ]);
  expect([player.duration, player.currentTime, player.paused]).toEqual([0.5, 0.5, true]);
});

test('properties and attributes reach the media element at once', () => {
  const player = mount({ volume: 0.25, loop: true, crossOrigin: 'anonymous', preload: 'none' });
  player.setAttribute('muted', '');
  player.src = toneUrl(1);
  player.playbackRate = 2;
  expect(player.media).toMatchObject({
    volume: 0.25,
    loop: true,
    crossOrigin: 'anonymous',
    preload: 'none',
    muted: true,
    src: player.src,
    playbackRate: 2,
  });
});

test('it takes the bytes of a compiled pair', async () => {
  const { atom, hami } = await compile(SOURCE);
  const player = mount({ timeline: 'replaced.atom' });
  player.timeline = { atom, hami };
  expect(await (await player.engine.ready).node('line/a')).toMatchObject({ start: 0.1 });
  expect(player.hasAttribute('timeline')).toBe(false);
});

test('it adopts a media element in its slot, even one that comes late', async () => {
  const player = mount({ timeline: textUrl(SOURCE) });
  const audio = Object.assign(new Audio(toneUrl(0.5)), { slot: 'media' });
  player.append(audio);
  await eventually(() => player.media).toBe(audio);
  const { log } = record(player, audio);
  await player.engine.ready;
  await player.play();
  await eventually(() => log).toEqual(['+a', '!go', '-a']);
});

test('what was set before the element was upgraded takes effect', async () => {
  const player = document.implementation.createHTMLDocument().createElement('aura-player');
  Object.assign(player, { timeline: textUrl(SOURCE), volume: 0.5, offset: 2 });
  document.body.append(player);
  await player.engine.ready;
  expect([player.media.volume, player.engine.offset]).toEqual([0.5, 2]);
});

test('moving it keeps its timeline, and putting it back later loads it again', async () => {
  const player = mount({ timeline: textUrl(SOURCE) });
  const timeline = await player.engine.ready;
  document.body.appendChild(document.createElement('div')).append(player);
  await sleep(0);
  expect(player.engine.timeline).toBe(timeline);
  player.remove();
  await sleep(0);
  expect(player.engine.timeline).toBeUndefined();
  document.body.append(player);
  expect((await player.engine.ready).duration).toBe(0.3);
});

test('its events bubble, and an error that is listened for is not logged', async () => {
  const logged = vi.spyOn(console, 'error');
  const player = mount({ timeline: textUrl('not a timeline') });
  player.addEventListener('aura-error', () => {});
  expect((await once(document, 'aura-error')).target).toBe(player);
  expect(logged).not.toHaveBeenCalled();
  logged.mockRestore();
});

test('a plugin that is added in mid-line is told where playback is', async () => {
  const player = mount({ src: toneUrl(60), timeline: textUrl(linesOf({ long: '0s~50s' })) });
  await eventually(() => player.engine.active.length).toBe(1);
  const steps = [];
  const start = ({ onStep }) => onStep((step) => steps.push(step));
  player.plugins = [{ name: 'late', load: async () => start }];
  await eventually(() => steps).toMatchObject([
    { kind: 'arrive', active: [{ path: 'line/long' }] },
  ]);
});

test('an exception in a plugin is logged with its stack, if nothing listens', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const thrown = new Error('boom');
  const start = () => Promise.reject(thrown);
  mount({ plugins: [{ name: 'mine', load: async () => start }] });
  await eventually(() => logged.mock.calls).toEqual([
    ['aura-player: The plugin "mine" failed: boom', thrown],
  ]);
  logged.mockRestore();
});

test('the rig attribute names a file, and removing the player makes its devices safe', async () => {
  const player = mount({
    src: toneUrl(60),
    timeline: textUrl(showOf([[1, 'lights::colour(red)']])),
  });
  const shown = [];
  player.engine.adapters = [{ name: 'Lamp', setLights: ([{ rgb }]) => shown.push(rgb.join()) }];
  player.setAttribute('rig', textUrl('{ "devices": [{ "type": "gamepad", "name": "Pad" }] }'));
  await eventually(() => player.engine.devices.map(({ name }) => name).sort()).toEqual([
    'Lamp',
    'Pad',
  ]);
  await eventually(() => player.readyState > 0 && player.engine.timeline).toBeTruthy();
  await seek(player, 5);
  await eventually(() => shown.at(-1)).toBe('255,0,0');
  player.remove();
  await eventually(() => [shown.at(-1), player.engine.devices]).toEqual(['0,0,0', []]);
});

test('display::credits shows a card, until playback has moved on', async () => {
  const player = mount({
    src: toneUrl(60),
    timeline: textUrl(
      `credits::\n  writer -> The Writer\n${linesOf({ a: '40s~50s' })}${showOf([[0.1, 'display::credits']])}`,
    ),
  });
  const card = () => player.shadowRoot.querySelector('.credit-card');
  await once(player, 'aura-ready');
  await player.play();
  await eventually(() => card()?.textContent).toContain('The Writer');
  await seek(player, 20);
  await eventually(card).toBeNull();
});
