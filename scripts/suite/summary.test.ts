import { expect, test } from 'vitest';
import { summarise } from './summary.js';

const PASSED = [{ name: 'lint', status: 'passed' }];
const skipped = (file, reason?) => ({ kind: 'skipped-test', file, reason });

test('a full run says that nothing was skipped', () => {
  expect(summarise(PASSED, [])).toEqual({
    passed: true,
    text: 'Every stage passed.\n\nNothing was skipped.',
  });
});

test('skips are grouped by reason, and counted by file', () => {
  const entries = [
    skipped('src/b.test.ts', 'No cases.'),
    skipped('e2e/firefox.spec.ts', 'No Firefox.'),
    skipped('e2e/a.spec.ts', 'No cases.'),
    skipped('src/b.test.ts', 'No cases.'),
  ];
  expect(summarise(PASSED, entries)).toEqual({
    passed: true,
    text: `Every stage passed.

Skipped 4 tests:
  No Firefox. (1 test)
    e2e/firefox.spec.ts (1)
  No cases. (3 tests)
    e2e/a.spec.ts (1)
    src/b.test.ts (2)`,
  });
});

test('a failed run lists its failed installs and the stages that did not run', () => {
  const outcomes = [
    { name: 'install', status: 'failed' },
    { name: 'lint', status: 'failed' },
    { name: 'Vitest', status: 'not-run', after: ['install', 'lint'] },
  ];
  expect(summarise(outcomes, [{ kind: 'failed-install', message: 'No chromium.' }])).toEqual({
    passed: false,
    text: `Failed: install, lint.

Installs that failed:
  No chromium.

Stages that did not run:
  Vitest, because install and lint failed`,
  });
});

test.each([undefined, ''])('a skip whose reason is %j fails the run', (reason) => {
  const { passed, text } = summarise(PASSED, [skipped('a.test.ts', reason)]);
  expect(passed).toBe(false);
  expect(text).toMatch(/^Failed: a skip without a reason\.[^]*No reason was given.*\n +a\.test/);
});
