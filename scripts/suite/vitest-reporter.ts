// Logs each test that Vitest skipped, with its reason.
import type { Reporter, TestCase, TestModule, TestSuite } from 'vitest/node';
import { log } from './log.js';
import { AFTER_FAILURE } from './summary.js';

function setupFailed(suite: TestSuite | TestModule): boolean {
  return suite.errors().length > 0 || (suite.type === 'suite' && setupFailed(suite.parent));
}

function reasonOf(test: TestCase): string | undefined {
  const result = test.result();
  if (result.state === 'skipped' && result.note) return result.note;
  return result.state === 'pending' || setupFailed(test.parent) ? AFTER_FAILURE : undefined;
}

export default class SkipReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const { children, relativeModuleId: file } of modules) {
      for (const test of [...children.allTests('skipped'), ...children.allTests('pending')])
        log({ kind: 'skipped-test', file, reason: reasonOf(test) });
    }
  }
}
