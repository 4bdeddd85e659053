// The file in which the stages of `npm test` note what they left out, for its closing summary.
import { appendFileSync, readFileSync } from 'node:fs';

export interface SkippedTest {
  kind: 'skipped-test';
  file: string;
  /** Absent if the test named none, which fails the run. */
  reason?: string;
}

export interface FailedInstall {
  kind: 'failed-install';
  message: string;
}

export type LogEntry = SkippedTest | FailedInstall;

/** Does nothing outside `npm test`, which names the file. */
export function log(entry: LogEntry): void {
  const file = process.env.AURA_TEST_LOG;
  if (file) appendFileSync(file, `${JSON.stringify(entry)}\n`);
}

export function readLog(file: string): LogEntry[] {
  const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line) as LogEntry);
}
