// Finds the Chromium that the tests and benchmarks drive.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** Naming any feature replaces Playwright's own list, so what the tests need of that is here too. */
const DISABLED_FEATURES = [
  // Each test has a window, whose address bar and spare process cost more than its page does.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // These get in the way of a driven browser.
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'PaintHolding',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
  // These call the browser's maker.
  'AimEnabled',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
];

export function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find(existsSync);
}

/** The browser named in `AURA_BROWSER`, else one on PATH, else the one Playwright installed. */
export function findBrowser(): string | undefined {
  const named = process.env.AURA_BROWSER;
  if (named) {
    const path = existsSync(named) ? named : findOnPath(named);
    if (!path) throw new Error(`AURA_BROWSER names "${named}", which does not exist.`);
    return path;
  }
  return NAMES.map(findOnPath).find(Boolean) ?? [chromium.executablePath()].find(existsSync);
}

export const findFirefox = (): string | undefined =>
  findOnPath('firefox-esr') ?? findOnPath('firefox');

export function launchOptions(): LaunchOptions {
  return {
    executablePath: findBrowser(),
    args: [
      '--autoplay-policy=no-user-gesture-required',
      '--disable-quic',
      // No name resolves, so whatever calls home reaches nothing, from a page or from a worker.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      `--disable-features=${DISABLED_FEATURES.join()}`,
    ],
  };
}
