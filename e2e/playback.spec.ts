import { compile } from 'aura-player/compiler';
import { wav } from '../scripts/wav.js';
import { expect, test } from './testing/fixtures.js';
import { song } from './testing/pages.js';

const other = await compile('line/one::\n  text -> "Another work"\n  time -> 0s~60s', {
  name: 'other.aura',
});
const logOf = (page) => expect.poll(() => page.evaluate(() => window.log));

test.beforeEach(({ site }) => {
  Object.assign(site.routes, {
    '/other.atom': other.atom,
    '/other.hami': other.hami,
  });
});

for (const file of ['song.atom', 'song.hami', 'song.aura']) {
  test(`the demo song plays from ${file}, in a worker`, async ({ page, show }) => {
    const player = await show(
      `<aura-player src="song/song.mp3" timeline="song/${file}"></aura-player>`,
    );
    await expect(
      page.getByRole('button', { name: 'Morning spills on sleepy hills' }),
    ).toBeVisible();
    await player.evaluate((element) => {
      element.currentTime = 3.5;
      return element.play();
    });
    await logOf(page).toContain('+verse/one/line/one/word/one/syllable/two');
    expect(page.workers().map((worker) => worker.url())).toEqual([
      expect.stringContaining('/worker-'),
    ]);
  });
}

test('Chromium decodes the demo song to the length that its timeline declares', async ({
  page,
  show,
}) => {
  await show('');
  const seconds = await page.evaluate(async () => {
    const bytes = await (await fetch('song/song.mp3')).arrayBuffer();
    return (await new OfflineAudioContext(1, 1, 44_100).decodeAudioData(bytes)).duration;
  });
  // An encoder delay that was left in would add 25 ms.
  expect(seconds).toBeCloseTo(song.document.meta.duration, 2);
});

test('where a policy forbids workers, the page does the work itself', async ({ page, show }) => {
  await page.addInitScript(() =>
    addEventListener('DOMContentLoaded', () => {
      const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
      document.head.append(Object.assign(document.createElement('meta'), policy));
      document.body.innerHTML = '<aura-player src="tone.wav" timeline="other.atom"></aura-player>';
    }),
  );
  await show('');
  await logOf(page).toEqual(['+line/one']);
  expect(page.workers()).toEqual([]);
});

const flipped = song.hami.map((byte, i) => (i === 500 ? byte ^ 1 : byte));
const fallback = '<!DOCTYPE html>\n<html><body>My app</body></html>';
for (const [fault, routes, error] of [
  ['missing', { '/x.atom': song.atom }, /^not-found: x\.hami/],
  ['cut', { '/x.atom': song.atom.subarray(0, 999), '/x.hami': song.hami }, /^truncated: x\.atom/],
  ['damaged', { '/x.atom': song.atom, '/x.hami': flipped }, /^damaged: x\.hami/],
  [
    'mismatched',
    { '/x.atom': song.atom, '/x.hami': other.hami },
    /^mismatched: x\.atom and x\.hami/,
  ],
  ['fallback page for a', { '/x.atom': fallback, '/x.hami': fallback }, /^html-page: x\.atom/],
]) {
  test(`a ${fault} file is named in an error, and the media plays`, async ({
    page,
    show,
    site,
  }) => {
    Object.assign(site.routes, routes);
    const player = await show(
      '<aura-player src="tone.wav" timeline="x.atom" autoplay></aura-player>',
    );
    await expect
      .poll(() => page.evaluate(() => window.errors))
      .toEqual([expect.stringMatching(error)]);
    await expect(page.getByRole('status').first()).toContainText(/x\.(atom|hami)/);
    await expect.poll(() => player.evaluate((element) => element.currentTime)).toBeGreaterThan(0.2);
  });
}

test('a timeline and a source that are replaced in mid-load are given up', async ({
  page,
  show,
  site,
}) => {
  const dropped = [];
  for (const path of ['/slow.atom', '/slow.hami', '/slow.wav']) {
    site.routes[path] = (_, response) => response.on('close', () => dropped.push(path));
  }
  const player = await show(
    '<aura-player src="slow.wav" timeline="slow.atom" autoplay></aura-player>',
  );
  await expect
    .poll(() => site.requests)
    .toEqual(expect.arrayContaining(['/slow.atom', '/slow.hami', '/slow.wav']));
  await player.evaluate(
    (element) => void Object.assign(element, { src: 'tone.wav', timeline: 'other.atom' }),
  );
  await logOf(page).toEqual(['+line/one']);
  await expect.poll(() => player.evaluate((element) => element.currentTime)).toBeGreaterThan(0.2);
  await expect.poll(() => dropped).toEqual(expect.arrayContaining(['/slow.atom', '/slow.hami']));
  expect(await page.evaluate(() => window.errors)).toEqual([]);
});

test('a stall freezes the clock, and nothing is lost or early around it', async ({
  page,
  show,
  site,
}) => {
  const rate = 96_000;
  const audio = wav(8, rate);
  const held = 44 + 2 * rate * 5;
  let release;
  site.routes['/stall.wav'] = (_, response) => {
    response.writeHead(200, { 'content-length': audio.length }).write(audio.subarray(0, held));
    release = () => response.end(audio.subarray(held));
  };
  const names = Array.from({ length: 70 }, (_, i) => `line/${i}`);
  site.routes['/steps.aura'] = names
    .map((name, i) => `${name}::\n  time -> ${100 * i}ms+100ms\n`)
    .join('');
  const player = await show('<aura-player src="stall.wav" timeline="steps.aura"></aura-player>');
  const stalledAt = await player.evaluate(async (element) => {
    window.early = [];
    element.addEventListener(
      'aura-enter',
      ({ detail: { node } }) =>
        node.start > element.currentTime + 1e-5 && window.early.push(node.path),
    );
    await element.engine.ready;
    element.playbackRate = 2;
    await element.play();
    await new Promise((resolve) => element.addEventListener('waiting', resolve));
    await new Promise((resolve) => setTimeout(resolve, 1000));
    return element.currentTime;
  });
  expect(stalledAt).toBeLessThanOrEqual(5.01);
  await expect
    .poll(() =>
      player.evaluate(
        (element) => window.log.at(-1) === `+line/${Math.floor(element.currentTime * 10 + 1e-9)}`,
      ),
    )
    .toBe(true);
  release();
  await logOf(page).toEqual(names.flatMap((name) => [`+${name}`, `-${name}`]));
  expect(await page.evaluate(() => window.early)).toEqual([]);
});

test('removing the player leaves no worker, timer, animation or listener', async ({
  page,
  show,
}) => {
  await page.addInitScript(() => {
    const [set, clear] = [setTimeout, clearTimeout];
    window.timers = new Set();
    window.setTimeout = (run, ms) => {
      const id = set(() => window.timers.delete(id) && run(), ms);
      return window.timers.add(id) && id;
    };
    window.clearTimeout = (id) => window.timers.delete(id) && clear(id);
  });
  await show('<audio src="song/song.mp3" slot="media"></audio>');
  const devtools = await page.context().newCDPSession(page);
  const listeners = async () => {
    const types = [];
    for (const expression of ['window', 'document', 'document.fonts', 'window.audio']) {
      const { result } = await devtools.send('Runtime.evaluate', { expression });
      const found = await devtools.send('DOMDebugger.getEventListeners', {
        objectId: result.objectId,
      });
      types.push(...found.listeners.map(({ type }) => `${expression} ${type}`));
    }
    return types;
  };
  await page.evaluate(async () => {
    window.audio = document.querySelector('audio');
    await customElements.whenDefined('aura-player');
  });
  const before = await listeners();
  await page.evaluate(async () => {
    const player = Object.assign(document.createElement('aura-player'), {
      timeline: 'song/song.atom',
    });
    player.append(window.audio);
    document.body.append(player);
    window.audio.currentTime = 4;
    await player.play();
    window.player = new WeakRef(player);
  });
  await logOf(page).toContain('+verse/one/line/one/word/two');
  expect((await listeners()).length).toBeGreaterThan(before.length);

  await page.evaluate(() => {
    // The audio plays on outside the player, so anything left listening would go on working.
    document.body.append(window.audio);
    window.player.deref().remove();
  });
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await listeners()).toEqual(before);
  expect(await page.evaluate(() => [window.timers.size, document.getAnimations().length])).toEqual([
    0, 0,
  ]);
  await expect
    .poll(async () => {
      await devtools.send('HeapProfiler.collectGarbage');
      return page.evaluate(() => window.player.deref() === undefined);
    })
    .toBe(true);
});
