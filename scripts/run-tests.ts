// Runs Vitest and Playwright side by side, since both mostly wait on media that plays in real time.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';

const vitest = spawn('vitest run', { shell: true, stdio: 'inherit' });
const playwright = spawn('playwright test', { shell: true, stdio: ['ignore', 'pipe', 'inherit'] });
// Playwright's report is held back, so that the two are not interleaved.
const [report, ...endings] = await Promise.all([
  buffer(playwright.stdout),
  once(vitest, 'close'),
  once(playwright, 'close'),
]);
process.stdout.write(report);
process.exitCode = Number(endings.some(([status]) => status !== 0));
