// The summary that ends `npm test`: what was skipped and why, and what failed.
import type { LogEntry, SkippedTest } from './log.js';
import type { Outcome } from './stages.js';

export const AFTER_FAILURE = 'A failure or an interruption came first.';
const NO_REASON = 'No reason was given. Every skip needs one: see docs/testing.md.';

const countOf = (tests: unknown[]): string =>
  tests.length === 1 ? '1 test' : `${tests.length} tests`;

function grouped<T>(items: T[], keyOf: (item: T) => string): [string, T[]][] {
  const keys = [...new Set(items.map(keyOf))].sort();
  return keys.map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

function linesOf(skipped: SkippedTest[]): string[] {
  return grouped(skipped, ({ reason }) => reason || NO_REASON).flatMap(([reason, tests]) => [
    `${reason} (${countOf(tests)})`,
    ...grouped(tests, ({ file }) => file).map(([file, { length }]) => `  ${file} (${length})`),
  ]);
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [[heading, ...lines].join('\n  ')] : [];
}

export function summarise(
  outcomes: Outcome[],
  entries: LogEntry[],
): { passed: boolean; text: string } {
  const skipped = entries.filter((entry) => entry.kind === 'skipped-test');
  const installs = entries.filter((entry) => entry.kind === 'failed-install');
  const notRun = outcomes.filter((outcome) => outcome.status === 'not-run');
  const failures = outcomes.filter(({ status }) => status === 'failed').map(({ name }) => name);
  if (skipped.some(({ reason }) => !reason)) failures.push('a skip without a reason');

  const sections = [
    failures.length > 0 ? `Failed: ${failures.join(', ')}.` : 'Every stage passed.',
    ...section(
      'Installs that failed:',
      installs.map(({ message }) => message),
    ),
    ...section(
      'Stages that did not run:',
      notRun.map(({ name, after }) => `${name}, because ${after.join(' and ')} failed`),
    ),
    ...section(`Skipped ${countOf(skipped)}:`, linesOf(skipped)),
  ];
  if (skipped.length === 0 && notRun.length === 0) sections.push('Nothing was skipped.');
  return { passed: failures.length === 0, text: sections.join('\n\n') };
}
