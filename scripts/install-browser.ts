// Installs a Chromium where none is found: the system's package if possible, else Playwright's.
// Firefox and the sound server that it needs are installed too, where apt can.
import { spawnSync } from 'node:child_process';
import { findBrowser, findFirefox, findOnPath } from './browser.js';

function run(command: string): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, { shell: true, stdio: 'inherit', env });
}

const missing = [
  ...(findBrowser() ? [] : ['chromium', 'fonts-dejavu-core']),
  ...(findFirefox() ? [] : ['firefox-esr']),
  ...(findOnPath('pulseaudio') ? [] : ['pulseaudio']),
];
if (missing.length > 0 && process.getuid?.() === 0 && findOnPath('apt-get')) {
  run(`apt-get update -qq && apt-get install -y -qq ${missing.join(' ')}`);
}
if (!findBrowser()) run('npx playwright install chromium');
if (!findBrowser()) {
  console.error('No Chromium could be installed. Install one, or name it in AURA_BROWSER.');
  process.exit(1);
}
