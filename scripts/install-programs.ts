// Installs the browsers and the other programs that the tests need. Only Chromium is required.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser, findFirefox, findOnPath } from './browser.js';
import { log } from './suite/log.js';
import { installPrograms, type Program } from './suite/programs.js';

const OS_RELEASE = '/etc/os-release';

const FINDERS: Record<Program, () => string | undefined> = {
  Chromium: findBrowser,
  Firefox: findFirefox,
  PulseAudio: () => findOnPath('pulseaudio'),
  ffmpeg: () => findOnPath('ffmpeg'),
};

function run(command: string): string | undefined {
  const { error, signal, status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (error) return `could not start (${error.message})`;
  if (signal) return `was stopped by ${signal}`;
  return status === 0 ? undefined : `exited with status ${status}`;
}

const failures = installPrograms({
  env: process.env,
  isRoot: process.getuid?.() === 0,
  hasApt: Boolean(findOnPath('apt-get')),
  isDebian: existsSync(OS_RELEASE) && /^ID="?debian"?$/m.test(readFileSync(OS_RELEASE, 'utf8')),
  has: (program) => Boolean(FINDERS[program]()),
  run,
  say: console.log,
});
for (const message of failures) {
  console.error(message);
  log({ kind: 'failed-install', message });
}
if (!findBrowser()) {
  console.error('There is no Chromium or Chrome. Install one, or name it in AURA_BROWSER.');
  process.exitCode = 1;
}
