// The built `aura` command, run as a process.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { corpus } from '../bench/corpus.js';

const ROOT = resolve(import.meta.dirname, '..');
const PACKAGE = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const BIN = join(ROOT, PACKAGE.bin.aura);
const CASES = resolve(ROOT, '../shared/cases');

const scratch = (name = '') => test.info().outputPath(name);
const aura = (...args: string[]) => spawnSync(BIN, args, { cwd: scratch(), encoding: 'utf8' });
const flatten = (nodes) => nodes.flatMap((node) => [node, ...flatten(node.children)]);
const line = (text: string, time = '1s~3s') =>
  `line/one::\n  text -> "${text}"\n  time -> ${time}\n`;

function converted(...args: string[]) {
  const { status, stdout, stderr } = aura('convert', ...args, '--to', 'json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("prints the package's version", () => {
  expect(aura('--version').stdout).toBe(`${PACKAGE.version}\n`);
});

test('compiles a project and queries the result, with or without WebAssembly', () => {
  cpSync(join(ROOT, 'src/binary/fixtures/version-256/source'), scratch(), { recursive: true });
  expect(aura('compile')).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });
  const query = ['query', scratch('dist/tebb001.atom'), '--at', '3', '--level', 'word', '--json'];
  for (const flags of [[], ['--jitless']]) {
    const { stdout } = spawnSync(process.execPath, [...flags, BIN, ...query], { encoding: 'utf8' });
    expect(JSON.parse(stdout)).toMatchObject([{ text: '潮', start: 3, end: 3.5 }]);
  }
});

test('finds the demo song valid, even strictly', () => {
  const { status, stderr } = aura('validate', join(ROOT, 'public/song/song.aura'), '--strict');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Checked 1 work: no errors')]);
});

test('exits with 1 on errors and 2 on a wrong call', () => {
  writeFileSync(scratch('a.aura'), line('A', '3s~1s'));
  expect(aura('compile')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.aura:3:'),
  });
  expect(aura('compile', '--fast').status).toBe(2);
});

test('ends quietly when its reader closes the pipe', async () => {
  writeFileSync(scratch('long.aura'), corpus(5000));
  const child = spawn(BIN, ['convert', scratch('long.aura'), '--to', 'json']);
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  expect([...(await once(child, 'close')), errors]).toEqual([0, null, '']);
});

test('fails when its output cannot be written', () => {
  writeFileSync(scratch('a.aura'), corpus(10));
  const readOnly = openSync(scratch('a.aura'), 'r');
  const { status, stderr } = spawnSync(BIN, ['convert', scratch('a.aura'), '--to', 'json'], {
    stdio: ['ignore', readOnly, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(readOnly);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^aura: [^\n]*EBADF[^\n]*\n$/)]);
});

test('watches until it is interrupted', async () => {
  const child = spawn(BIN, ['compile', '--watch'], { cwd: scratch(), stdio: 'ignore' });
  const closed = once(child, 'close');
  try {
    for (const text of ['First', 'Second']) {
      writeFileSync(scratch('a.aura'), line(text));
      await expect
        .poll(() => aura('query', 'dist/a.atom', '--at', '2').stdout, { timeout: 20_000 })
        .toContain(text);
    }
  } finally {
    child.kill('SIGINT');
  }
  expect(await closed).toEqual([null, 'SIGINT']);
});

test.describe('the shared cases', () => {
  test.skip(!existsSync(CASES), 'There is no ../shared folder.');

  test('Lantern Street gives its expected values, from source and compiled', () => {
    const { file, nodes } = JSON.parse(readFileSync(`${CASES}/aura/lantern.expected.json`, 'utf8'));
    expect(aura('compile', `${CASES}/aura/lantern`, '--out', '.').status).toBe(0);
    for (const source of [`${CASES}/aura/lantern/${file}`, 'tl1n2t3.atom', 'cl4n7rn.hami']) {
      const found = flatten(converted(source).nodes).map((node) => [node.path, node]);
      expect(Object.fromEntries(found)).toMatchObject(nodes);
    }
  });

  for (const [project, id, track] of [
    ['song', 'tk3v8qa', 'tk3v8qa'],
    ['album', 'cm7w2zr', 'tz9y8x7'],
    ['album', 'cm7w2zr', 'tb1c2d3'],
  ]) {
    test(`version 1 files give the nodes of their source: ${project}, ${track}`, () => {
      const { nodes } = converted(`${CASES}/v1/${project}`, '--track', track);
      expect(nodes.length).toBeGreaterThan(0);
      for (const extension of ['atom', 'hami']) {
        const file = `${CASES}/v1/${project}/dist/${id}.${extension}`;
        expect(converted(file, '--track', track).nodes).toEqual(nodes);
      }
    });
  }
});
