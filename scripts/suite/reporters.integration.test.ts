// Runs the real Vitest and Playwright on tests that are skipped in each way that they offer.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../../src/toolchain/testing/workspace.js';
import { readLog } from './log.js';
import { AFTER_FAILURE } from './summary.js';

function reasonsLogged(file, source, ...words) {
  const { at } = workspace({ [file]: source, log: '' });
  symlinkSync(resolve('node_modules'), at('node_modules'), 'junction');
  const env = { ...process.env, AURA_TEST_LOG: at('log') };
  const { stdout, stderr } = spawnSync(process.execPath, words, { cwd: at('.'), env });
  const entries = readLog(at('log'));
  expect([...new Set(entries.map((entry) => entry.file))], `${stdout}${stderr}`).toEqual([file]);
  return entries.map(({ reason }) => reason);
}

test("Vitest's skips are logged with their reasons", () => {
  const source = `import { beforeAll, beforeEach, describe, test } from 'vitest';
    test('passes', () => {});
    test('by itself', ({ skip }) => skip('one'));
    describe('by a hook', () => {
      beforeEach(({ skip }) => skip('two'));
      test('a', () => {});
    });
    test.skipIf(true)('without a reason', () => {});
    describe('after a failure', () => {
      beforeAll(() => Promise.reject(new Error('no setup')));
      test('b', () => {});
    });`;
  const words = ['run', '--reporter', resolve(import.meta.dirname, 'vitest-reporter.ts')];
  expect(reasonsLogged('a.test.js', source, 'node_modules/vitest/vitest.mjs', ...words)).toEqual([
    'one',
    'two',
    undefined,
    AFTER_FAILURE,
  ]);
});

test("Playwright's skips are logged with their reasons", () => {
  const source = `import { test } from '@playwright/test';
    test('passes', () => {});
    test('by itself', () => test.skip(true, 'one'));
    test.describe('by its group', () => {
      test.skip(true, 'two');
      test('a', () => {});
    });
    test.skip('without a reason', () => {});
    test.describe.serial('after a failure', () => {
      test('fails', () => Promise.reject(new Error('no')));
      test('b', () => {});
    });`;
  const words = ['test', '--reporter', resolve(import.meta.dirname, 'playwright-reporter.ts')];
  expect(
    reasonsLogged('a.spec.js', source, 'node_modules/@playwright/test/cli.js', ...words),
  ).toEqual(['one', 'two', undefined, AFTER_FAILURE]);
});
