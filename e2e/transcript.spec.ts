// The transcript in the built package, under a real mouse and keyboard.
import { readFileSync } from 'node:fs';
import { script } from '../components/captions/testing/script.js';
import { expect, test } from './testing/fixtures.js';

const [inPlayer, alone] = Array.from(
  readFileSync('docs/transcript.md', 'utf8').matchAll(/^```html\n([^]*?)^```/gm),
  ([, text]) => text,
);
const textOf = (n) => `Sentence ${n} is about the ${n % 50 === 7 ? 'Café' : 'harbour'}.`;
const lineOf = (page, n) => page.getByRole('button', { name: textOf(n) });
const timeOf = (player) => player.evaluate(({ currentTime }) => currentTime);
const selection = (page) => page.evaluate(() => getSelection().toString());

/** 200 lines of a quarter of a second, two to a speaker. */
test.beforeEach(({ site }) => {
  site.routes['/talk.mp3'] = site.routes['/tone.wav'];
  site.routes['/talk.aura'] = script(
    Array.from({ length: 200 }, (_, n) => [
      n / 4,
      (n + 1) / 4,
      textOf(n),
      { words: true, speaker: n & 2 ? 'Guest' : 'Host' },
    ]),
  );
});

test('a click seeks, and the wheel leaves the speech until the button', async ({ page, show }) => {
  const player = await show(alone);
  await lineOf(page, 5).click();
  await expect.poll(() => timeOf(player)).toBe(1.25);
  const back = page.getByRole('button', { name: 'Follow along' });
  await expect(back).toBeHidden();
  await page.mouse.wheel(0, 3000);
  await expect(lineOf(page, 5)).toHaveCount(0);
  await back.click();
  await expect(lineOf(page, 5)).toBeInViewport();
  await expect(back).toBeHidden();
});

test('the keyboard alone searches, moves and seeks', async ({ page, show }) => {
  const player = await show(inPlayer);
  const { keyboard } = page;
  const count = page.locator('aura-transcript .count');
  await expect(page.getByRole('searchbox')).toBeVisible();
  await expect(page.locator('[part~="controls"]')).toBeVisible();
  await page.getByRole('searchbox').focus();
  await keyboard.type('the cafe');
  await expect(count).toHaveText('1 of 4');
  await keyboard.press('Shift+Enter');
  await expect(count).toHaveText('4 of 4');
  for (let i = 0; i < 2; i++) await keyboard.press('Enter');
  await expect(count).toHaveText('2 of 4');
  await expect(lineOf(page, 57)).toBeInViewport();
  await keyboard.press('Escape');
  await expect(page.locator('aura-transcript .match')).toHaveCount(0);

  await keyboard.press('Tab');
  await expect(lineOf(page, 57)).toBeFocused();
  await keyboard.press('End');
  await expect(lineOf(page, 199)).toBeFocused();
  await keyboard.press('ArrowUp');
  await keyboard.press('Enter');
  await expect.poll(() => timeOf(player)).toBe(49.5);
  await keyboard.press('Home');
  await expect(lineOf(page, 0)).toBeFocused();
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await expect(lineOf(page, 198)).toBeFocused();
  // Nothing that was typed was taken for one of the player's shortcuts.
  expect(await player.evaluate(({ paused }) => paused)).toBe(true);
});

test('a selection never seeks, outlasts playing and scrolling, and copies cleanly', async ({
  page,
  show,
}) => {
  const player = await show(`${alone}<textarea aria-label="Notes"></textarea>`);
  await lineOf(page, 0).dblclick({ position: { x: 10, y: 10 } });
  expect((await selection(page)).trim()).toBe('Sentence');
  // This click only drops the selection.
  await lineOf(page, 4).click();
  const [from, to] = [await lineOf(page, 1).boundingBox(), await lineOf(page, 2).boundingBox()];
  await page.mouse.move(from.x + 1, from.y + 8);
  await page.mouse.down();
  await page.mouse.move(to.x + to.width - 1, to.y + 8, { steps: 3 });
  await page.mouse.up();
  const selected = await selection(page);
  await page.waitForTimeout(400);
  expect(await timeOf(player)).toBe(0);

  await player.evaluate((element) => Object.assign(element, { currentTime: 30 }).play());
  await expect.poll(() => timeOf(player)).toBeGreaterThan(30.6);
  await expect(lineOf(page, 1)).toBeInViewport();
  await page.mouse.wheel(0, 2500);
  await expect(lineOf(page, 1)).not.toBeInViewport();
  await expect(lineOf(page, 56)).toBeAttached();
  expect(await selection(page)).toBe(selected);
  await page.keyboard.press('ControlOrMeta+c');
  await page.getByRole('textbox').click();
  await page.keyboard.press('ControlOrMeta+v');
  const pasted = await page.getByRole('textbox').inputValue();
  expect(pasted.split(/\n+/)).toEqual([textOf(1), 'Guest', textOf(2)]);
});

test('both views work under a strict content security policy', async ({ page, site }) => {
  const refused = [];
  page.on('console', (message) => message.type() === 'error' && refused.push(message.text()));
  site.routes['/favicon.ico'] = '';
  site.routes['/'] = `<!doctype html><meta http-equiv="Content-Security-Policy"
    content="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'">
    <script type="module" src="/aura-player.js"></script>
    <aura-player id="talk" src="talk.mp3" timeline="talk.aura" view="captions"></aura-player>
    <aura-transcript for="talk"></aura-transcript>`;
  await page.goto(site.url);
  await expect(page.locator('aura-captions .row')).toHaveCSS('position', 'absolute');
  await expect(page.locator('aura-transcript .word')).toBeVisible();
  expect(refused).toEqual([]);
});
