// Keeps the pages for contributors true to the tree: their paths, names, scripts and example.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { TEXT_FORMATS } from '../src/formats/formats.js';
import { imported } from '../src/formats/testing/lines.js';
import { workspace } from '../src/toolchain/testing/workspace.js';

const root = resolve(import.meta.dirname, '..');
const textOf = (path) => readFileSync(join(root, path), 'utf8');
const isMissing = (path) => !existsSync(join(root, path));
const captured = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

/** What a build writes, which a fresh clone lacks. */
const BUILT =
  /^((dist|lib|types|playground)\/|aura-\w+\.js$|(timeline\.schema|custom-elements)\.json$)/;
const PATH = /^[\w.-]+\/[\w./-]*$|^\w[\w.-]*\.(ts|js|json|md)$/;
/** A name with a capital letter, or a call such as `context.requestUpdate()`. */
const NAME = /^(?:\w+\.)?(\w*[A-Z]\w*|\w+(?=\())(?:\(\w*\))?$/;

const code = ['src', 'components']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  )
  .filter((path) => /(?<!\.test)\.ts$/.test(path))
  .map((path) => textOf(path).replace(/^\s*(\/\/|\/?\*).*/gm, ''))
  .join('\n');

describe.each(['CONTRIBUTING.md', 'docs/architecture.md'])('%s', (page) => {
  const text = textOf(page);
  const spans = captured(text.replace(/```[^]*?```/g, ''), /`([^`]+)`/g);

  it('names only files and folders that exist', () => {
    const paths = spans.filter((span) => PATH.test(span) && !BUILT.test(span));
    expect(paths).not.toEqual([]);
    expect(paths.filter(isMissing)).toEqual([]);
  });

  it('names only identifiers that the code has', () => {
    const words = new Set(code.match(/\w+/g));
    const names = spans.flatMap((span) => NAME.exec(span)?.[1] ?? []);
    expect(names).not.toEqual([]);
    expect(names.filter((name) => !words.has(name))).toEqual([]);
  });

  it('says correctly which file declares a name', () => {
    const pairs = [...text.matchAll(/`(\w+)`(?: table)? in `([\w./-]+\.[jt]s)`/g)];
    expect(pairs).not.toEqual([]);
    const wrong = pairs.filter(
      ([, name, path]) => !new RegExp(`(const|class|interface) ${name}\\b`).test(textOf(path)),
    );
    expect(wrong.map(([phrase]) => phrase)).toEqual([]);
  });

  it('names only npm scripts that exist', () => {
    const { scripts } = JSON.parse(textOf('package.json'));
    const named = captured(text, /\bnpm (?:run )?([\w:]+)/g);
    expect(named).not.toEqual([]);
    expect(named.filter((name) => !(name in scripts))).toEqual([]);
  });
});

it.each(['CONTRIBUTING.md', 'SECURITY.md', 'docs/architecture.md'])(
  '%s links only to pages and headings that exist',
  (page) => {
    const slugOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    const broken = captured(textOf(page), /\]\((?!https?:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(page), file) : page;
      if (isMissing(target)) return true;
      return (
        anchor &&
        !captured(textOf(target), /^#+ (.*)/gm)
          .map(slugOf)
          .includes(anchor)
      );
    });
    expect(broken).toEqual([]);
  },
);

it('the map of the code has every folder of src/', () => {
  const mapped = captured(textOf('CONTRIBUTING.md'), /\| `src\/([\w-]+)\/` /g);
  const folders = readdirSync(join(root, 'src'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);
  expect(mapped.sort()).toEqual(folders.sort());
});

it('the example reader works once it has a row in the table of formats', async () => {
  const [example] = captured(textOf('CONTRIBUTING.md'), /```ts .*\n([^]*?)```/g);
  const formats = join(root, 'src/formats').replaceAll('\\', '/');
  const { at } = workspace({ 'marks.ts': example.replaceAll("from '.", `from '${formats}/.`) });
  TEXT_FORMATS.push({ name: 'Marks', sign: /^\d+ms=/m, load: () => import(at('marks.ts')) });
  onTestFinished(() => void TEXT_FORMATS.pop());

  const { lines, warnings } = await imported('1500ms=Hello\r\nstray\r\n3000ms=Goodbye\r\n');
  expect(lines).toEqual(['1.5-3 Hello', expect.stringMatching(/^3-\S+ Goodbye$/)]);
  expect(warnings).toEqual(['bad-cue 2']);
});
