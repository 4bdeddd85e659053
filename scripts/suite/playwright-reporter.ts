// Logs each test that Playwright skipped, with its reason.
import { relative, sep } from 'node:path';
import type { FullConfig, Reporter, Suite, TestCase } from '@playwright/test/reporter';
import { log } from './log.js';
import { AFTER_FAILURE } from './summary.js';

function reasonOf({ expectedStatus, annotations }: TestCase): string | undefined {
  if (expectedStatus !== 'skipped') return AFTER_FAILURE;
  return annotations.find(({ type }) => type === 'skip' || type === 'fixme')?.description;
}

export default class SkipReporter implements Reporter {
  #suite?: Suite;

  onBegin(_config: FullConfig, suite: Suite): void {
    this.#suite = suite;
  }

  onEnd(): void {
    for (const test of this.#suite?.allTests() ?? []) {
      if (test.outcome() !== 'skipped') continue;
      const file = relative('.', test.location.file).replaceAll(sep, '/');
      log({ kind: 'skipped-test', file, reason: reasonOf(test) });
    }
  }

  printsToStdio(): boolean {
    return false;
  }
}
