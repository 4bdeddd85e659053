// What long use, many players and a crashed worker do to a page.
import { EventEmitter, once } from 'node:events';
import { expect, test } from './testing/fixtures.js';
import { FIRST_LINE } from './testing/pages.js';

const PLAYER = '<aura-player src="tone.wav" timeline="song/song.atom" controls></aura-player>';

/** Gives a function that collects garbage, and then measures the page and its worker. */
async function gauge(page) {
  const devtools = await page.context().newCDPSession(page);
  const answers = new EventEmitter();
  devtools.on('Target.receivedMessageFromTarget', ({ message }) => {
    const { id, result, error } = JSON.parse(message);
    if (id) answers.emit(error ? 'error' : 'answer', result ?? new Error(error.message));
  });
  const inWorker = async (sessionId, method) => {
    const answer = once(answers, 'answer');
    const message = JSON.stringify({ id: 1, method });
    await devtools.send('Target.sendMessageToTarget', { sessionId, message });
    return (await answer)[0];
  };
  return async () => {
    // The cache holds each timeline for some seconds after it has opened.
    await page.waitForTimeout(2600);
    for (let i = 0; i < 2; i++) await devtools.send('HeapProfiler.collectGarbage');
    const { targetInfos } = await devtools.send('Target.getTargets');
    const [{ targetId }] = targetInfos.filter(({ type }) => type === 'worker');
    const { sessionId } = await devtools.send('Target.attachToTarget', { targetId });
    await inWorker(sessionId, 'HeapProfiler.collectGarbage');
    const worker = (await inWorker(sessionId, 'Runtime.getHeapUsage')).usedSize;
    await devtools.send('Target.detachFromTarget', { sessionId });
    const { nodes, jsEventListeners: listeners } = await devtools.send('Memory.getDOMCounters');
    const { usedSize: heap } = await devtools.send('Runtime.getHeapUsage');
    return { heap, worker, nodes, listeners, workers: page.workers().length };
  };
}

/** Compiled code grows as it warms. A player that leaked would hold over 100 kB and 200 nodes. */
function expectFlat(before, after) {
  console.log(JSON.stringify({ before, after }));
  expect(after.workers).toBe(1);
  expect(after.heap - before.heap).toBeLessThan(800_000);
  expect(after.worker - before.worker).toBeLessThan(500_000);
  expect(after.nodes - before.nodes).toBeLessThan(100);
  expect(after.listeners - before.listeners).toBeLessThan(20);
}

test('200 mounts and unmounts leave the heap and the workers flat', async ({ page, show }) => {
  test.setTimeout(240_000);
  await show('');
  const measure = await gauge(page);
  const cycle = (times) =>
    page.evaluate(
      async ([html, count]) => {
        await customElements.whenDefined('aura-player');
        for (let i = 0; i < count; i++) {
          const main = document.querySelector('main');
          main.innerHTML = html;
          const player = main.firstChild;
          // Some go before they have loaded, and the rest while they play.
          if (i % 4 > 0) await Promise.all([player.engine.ready, player.play()]);
          await new Promise((done) => setTimeout(done));
          player.remove();
          await new Promise((done) => setTimeout(done));
        }
      },
      [PLAYER, times],
    );
  await cycle(20);
  await expect.poll(() => page.workers().length).toBe(0);
  // A player that stays keeps the worker, so that sessions left in it would show.
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    PLAYER.replace('controls', 'hidden'),
  );
  await cycle(12);
  const before = await measure();
  await cycle(200);
  expectFlat(before, await measure());
});

test('1,000 random seeks leave the heap flat, and the right nodes active', async ({
  page,
  show,
}) => {
  test.setTimeout(240_000);
  const player = await show(PLAYER);
  await expect(page.getByRole('button', { name: FIRST_LINE })).toBeVisible();
  const measure = await gauge(page);
  const seek = (times) =>
    player.evaluate(async (element, count) => {
      await element.play();
      for (let i = 0, seed = 7; i < count; i++) {
        element.currentTime = ((seed = (seed * 48_271) % 2_147_483_647) % 52_000) / 1000;
        // Every other seek is overtaken by the next.
        if (i % 2)
          await new Promise((done) => element.addEventListener('seeked', done, { once: true }));
        else await new Promise((done) => setTimeout(done));
      }
      element.pause();
      element.currentTime = 5;
    }, times);
  await seek(100);
  const before = await measure();
  await seek(1000);
  expectFlat(before, await measure());
  const [active, due] = await player.evaluate(async ({ engine }) =>
    [engine.active, await engine.timeline.at(5)].map((nodes) =>
      nodes.map(({ path }) => path).sort(),
    ),
  );
  expect(active).toEqual(due);
  expect(active).toContain('verse/one/line/one');
});

test('twenty players share one worker, and each follows its own clock', async ({ page, show }) => {
  const players = await show(PLAYER.replace('controls', 'view="none"').repeat(20));
  await players.evaluateAll(async (all) => {
    await customElements.whenDefined('aura-player');
    await Promise.all(all.map(({ engine }) => engine.ready));
    all.forEach((player, i) => (player.currentTime = i % 2 ? 5 : 9));
  });
  const lines = () =>
    players.evaluateAll((all) =>
      all.map(({ engine }) => engine.active.find(({ type }) => type === 'line')?.path),
    );
  await expect
    .poll(lines)
    .toEqual(Array.from({ length: 20 }, (_, i) => `verse/one/line/${i % 2 ? 'one' : 'two'}`));
  expect(page.workers()).toHaveLength(1);
});

const CRASHES = {
  throws: () =>
    void setTimeout(() => {
      throw new Error('crashed');
    }),
  'ends without a word': () => void setTimeout(() => self.close()),
};

for (const [how, crash] of Object.entries(CRASHES)) {
  test(`a worker that ${how} is replaced, and its players go on`, async ({ page, site }) => {
    site.routes['/'] = `<script type="module" src="/aura-player.js"></script>${PLAYER.repeat(2)}`;
    await page.goto(site.url);
    const players = page.locator('aura-player');
    await players.evaluateAll((all) =>
      Promise.all(
        all.map(async (player) => {
          player.log = [];
          await player.engine.ready;
          await player.engine.append([{ path: 'line/live', start: 0, end: 59, text: 'Live' }]);
          for (const type of ['pause', 'aura-ready', 'aura-error', 'aura-exit'])
            player.addEventListener(
              type,
              ({ detail }) =>
                (type !== 'aura-exit' || detail.node.path === 'line/live') && player.log.push(type),
            );
          await player.play();
        }),
      ),
    );
    const [first] = page.workers();
    await first.evaluate(crash);
    await expect.poll(() => page.workers().map((worker) => worker === first)).toEqual([false]);
    for (const player of await players.all()) {
      const [entered, live] = await player.evaluate(async (element) => {
        const { text } = await element.engine.timeline.node('line/live');
        element.currentTime = 7.5;
        const path = await new Promise((resolve) =>
          element.addEventListener(
            'aura-enter',
            ({ detail: { node } }) =>
              node.type === 'line' && node.start > 7.5 && resolve(node.path),
          ),
        );
        return [path, text];
      });
      expect([entered, live]).toEqual(['verse/one/line/two', 'Live']);
      expect(await player.evaluate(({ log }) => log)).toEqual([]);
    }
  });
}

test('a worker that keeps ending is given up with an error, and the media plays on', async ({
  page,
  show,
}) => {
  const player = await show(PLAYER.replace('controls', 'autoplay loop'));
  for (let crashes = 0, last; crashes < 4; crashes++) {
    await expect.poll(() => page.workers().filter((worker) => worker !== last).length).toBe(1);
    await player.evaluate(async ({ engine }) => (await engine.ready).at(0));
    [last] = page.workers();
    await last.evaluate(CRASHES['ends without a word']);
  }
  await expect
    .poll(() => page.evaluate(() => window.errors))
    .toEqual([expect.stringMatching(/^internal: .*crashed/)]);
  expect(await player.evaluate(({ paused }) => paused)).toBe(false);
});
