// Sources to rewrite: every one that the project has, and random ones in untidy layouts.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import type { TestContext } from 'vitest';
import { CASES, hasCases, NO_CASES } from '../../compiler/testing/folders.js';
import { SourceText } from '../../document/report.js';

export const source = (text: string) => new SourceText('song.aura', text);

const FOLDERS = {
  project: ['public', 'src/binary/fixtures', 'e2e/fixtures'],
  shared: [`${CASES}/aura`, `${CASES}/v1`],
};

export const ORIGINS = Object.keys(FOLDERS);

/** The sources of one of the `ORIGINS`. If they are absent, it skips the test. */
export function realSources(origin: string, skip: TestContext['skip']) {
  skip(origin === 'shared' && !hasCases, NO_CASES);
  return FOLDERS[origin]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .filter((path) => path.endsWith('.aura'))
    .map((path) => new SourceText(path, readFileSync(path, 'utf8').replaceAll('\r', '')));
}

const LINES = [
  'verse/one::',
  'line/two ::  ## at the end',
  'lines::',
  '$live::',
  'text->"a | b ## c"',
  'text   -> "runs\n          on"  ## after',
  'time -> 1s~2s',
  'signal -> a::b|c::d(#fff)##glued',
  'tags -> a |  ## between\n           b',
  'name !',
  'mine % ?-> 12',
  '- item | other',
  '>>  base',
  '## note',
  '##tight',
  '-- ## divider',
  '',
];

export const untidy = fc
  .array(
    fc.tuple(
      fc.constantFrom('', ' ', '  ', '    ', '\t', '      '),
      fc.constantFrom(...LINES),
      fc.constantFrom('', '  '),
    ),
    { maxLength: 14 },
  )
  .map((lines) => source(lines.map((parts) => parts.join('')).join('\n')));

/** Numbered lines, each written `words@second+speaker`, where the time and the speaker are optional. */
export const numbered = (lines, labels = (i) => i + 1) =>
  lines
    .map((line, i) => {
      const [, text, start, speaker] = /^([^@+]*)(?:@(\d+))?(?:\+(.*))?$/.exec(line);
      const time = start ? `  time -> ${start}s~${Number(start) + 1}s\n` : '';
      return `line/${labels(i)}::\n  text -> "${text}"\n${time}${speaker ? `  speaker -> ${speaker}\n` : ''}`;
    })
    .join('');
