// The manual as `npm run build:playground` renders it, served from a folder of a site.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { axeViolations } from './testing/pages.js';
import { button, test } from './testing/playground.js';

test('the playground leads to the manual, whose search leads to a section', async ({
  page,
  site,
}) => {
  await site.open();
  await page.getByRole('link', { name: 'Read the manual' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The aura-player manual');
  await button(page, 'Search').click();
  await page.getByRole('searchbox').fill('allowMultipleAds');
  await page.getByRole('dialog').getByRole('link', { name: 'Wrappers' }).click();
  await expect(page).toHaveURL(`${site.url}/try/manual/ads.html#wrappers`);
  await expect(page.getByRole('heading', { name: 'Wrappers' })).toBeInViewport();

  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('searchbox').fill('glossary');
  await page.getByRole('dialog').getByRole('link', { name: 'Glossary', exact: true }).waitFor();
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/glossary\.html$/);
});

test('a guide fits a phone, plays its example, and copies only the new lines of a change', async ({
  page,
  site,
}) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${site.url}/try/manual/index.html`);
  await button(page, 'Menu').click();
  await page.getByRole('navigation').getByRole('link', { name: 'Karaoke' }).click();
  await button(page, 'Copy the new lines').first().click();
  await expect(button(page, 'Copied')).toBeVisible();
  expect((await page.evaluate(() => navigator.clipboard.readText())).trim()).toBe(
    '<aura-player src="song.mp3" timeline="song.lrc" controls estimate></aura-player>',
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    expect(await axeViolations(page)).toEqual([]);
  }

  await page.locator('iframe').scrollIntoViewIfNeeded();
  const example = page.frameLocator('iframe');
  await button(example, 'Silver rivers wander by').click();
  await button(example, 'Play').click();
  await expect(example.locator('[aria-current=true]')).toHaveCSS('color', 'rgb(255, 215, 0)');
});

test('every live example loads its media and its timeline', async ({ page, site, built }) => {
  const names = readdirSync(join(built, 'try/manual/live'));
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    await page.goto(`${site.url}/try/manual/live/${name}/index.html`);
    await page.waitForFunction(() => document.querySelector('aura-player').readyState > 0);
    const player = page.locator('aura-player');
    const hasTimeline = await player.evaluate((element) =>
      element.matches('[timeline], :has(track)'),
    );
    await expect
      .poll(() => player.evaluate(({ engine }) => engine.status), { message: name })
      .toBe(hasTimeline ? 'loaded' : 'empty');
  }
});
