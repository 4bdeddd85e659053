// Runs every check, two at a time, and ends with a summary of what failed and what was skipped.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readLog } from './suite/log.js';
import { runPhases, type Phase } from './suite/stages.js';
import { summarise } from './suite/summary.js';

const VITEST = 'vitest run --reporter default --reporter ./scripts/suite/vitest-reporter.ts';
const PLAYWRIGHT = 'playwright test --reporter list,./scripts/suite/playwright-reporter.ts';

const PHASES: Phase[] = [
  {
    // The installer is in this lane so that its notice is seen before it installs anything.
    shown: [
      { name: 'install', command: 'tsx scripts/install-programs.ts' },
      { name: 'build', command: 'npm run build' },
    ],
    held: [{ name: 'lint', command: 'npm run lint' }],
  },
  {
    shown: [
      { name: 'Vitest (unit, integration, browser)', command: VITEST },
      { name: 'Playwright (second)', command: `${PLAYWRIGHT} --project second` },
    ],
    held: [{ name: 'Playwright (first)', command: `${PLAYWRIGHT} --project first` }],
  },
];

const folder = mkdtempSync(join(tmpdir(), 'aura-test-'));
const logFile = join(folder, 'log.jsonl');
writeFileSync(logFile, '');
process.env.AURA_TEST_LOG = logFile;

const outcomes = await runPhases(PHASES);
const { passed, text } = summarise(outcomes, readLog(logFile));
rmSync(folder, { recursive: true });
console.log(`\n${text}`);
process.exitCode = passed ? 0 : 1;
