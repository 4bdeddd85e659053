// Reads projects from disk for tests, those of the shared cases among them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const CASES = resolve(import.meta.dirname, '../../../../shared/cases');
export const hasCases = existsSync(CASES);
export const NO_CASES = 'There is no ../shared folder.';

export function sourcesIn(folder: string): Record<string, Uint8Array> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    paths
      .filter((path) => path.endsWith('.aura'))
      .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))]),
  );
}
