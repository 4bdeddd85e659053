// Reads the reference compiler's version 1 `.hami`, by turning it back into a project's files.
import { AuraError } from '../document/error.js';
import { MAX_DEPTH } from '../document/limits.js';
import { SourceText } from '../document/report.js';
import { ENTITY_GROUPS } from '../document/vocabulary.js';

const [REFERENCE, UNION, RS, US] = ['\x1c', '\x1d', '\x1e', '\x1f'];
const HEADER_BYTES = 10;

/** A top-level block, as AURA text. */
interface Block {
  name: string;
  lines: string[];
  fields: Map<string, string>;
  /** The tracks that it refers to, in order. */
  tracks: string[];
}

const TIMES: [RegExp, string][] = [
  [/^Range \{ start: "([^"]*)", end: "([^"]*)" \}$/, '$1~$2'],
  [/^Offset \{ start: "([^"]*)", dur: "([^"]*)" \}$/, '$1+$2'],
  [/^Triple \{ start: "([^"]*)", end: "([^"]*)", dur: "([^"]*)" \}$/, '[$1, $2, $3]'],
  [/^Anchor\("([^"]*)"\)$/, '$1'],
];

function quote(text: string): string {
  // The reference compiler keeps the line breaks of long text, with their indentation.
  const escaped = text.replaceAll(REFERENCE, '@').replace(/["\\]/g, '\\$&');
  return `"${escaped
    .split(/[\r\n]+/)
    .map((line, i) => (i > 0 ? line.trimStart() : line))
    .join(' ')}"`;
}

function printValue(key: string, value: string): string {
  const terms: string[][] = [];
  for (const member of value.split(UNION)) {
    const last = terms.at(-1);
    // The same byte separates the IDs of one plural reference.
    if (last?.[0]!.startsWith(REFERENCE) && /^[a-z0-9][\w.-]*$/.test(member)) last.push(member);
    else terms.push([member]);
  }
  const printed = terms.map(([first, ...ids]) => {
    const time = TIMES.find(([pattern]) => pattern.test(first!));
    const text = time ? first!.replace(...time) : first!;
    const [, domain, id] =
      /^@([\w.-]+)\/(\S+(?: @time\/\S+)?)$/.exec(text.replaceAll(REFERENCE, '@')) ?? [];
    if (key !== 'text' && text.startsWith(REFERENCE) && domain) {
      const plural =
        ids.length > 0 ||
        (/s$|^people$/.test(domain) && !/^(access|rights)$/.test(domain) && id !== '*');
      return plural ? `@${domain}/[${[id, ...ids].join(', ')}]` : `@${domain}/${id}`;
    }
    return [text, ...ids]
      .map((each) => (/^[\w.:~+-]+$/.test(each) ? each : quote(each)))
      .join(' | ');
  });
  return printed.join(' | ');
}

/** FNV-1a, by which the index at the end of the file lists each name. */
function hashOf(name: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(name)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).toUpperCase().padStart(6, '0');
}

function readBlocks(bytes: Uint8Array, file: string): Block[] {
  const cut = (): AuraError => new AuraError('truncated', `${file} is cut short.`);
  const damaged = (why: string): AuraError =>
    new AuraError('damaged', `${file} is damaged: ${why}.`);
  const text = new TextDecoder().decode(bytes.subarray(HEADER_BYTES));
  const blocks: Block[] = [];
  const names = new Set<string>();
  const separator = new RegExp(`[${RS}${US}]`, 'g');
  let [at, depth] = [0, 0];
  for (let match; (match = separator.exec(text)); separator.lastIndex = at) {
    const name = text.slice(at, match.index);
    at = match.index + 1;
    if (name === '' && match[0] === RS && depth-- > 0) continue;
    if (!/^\$?[\p{L}\p{M}\p{N}_./-]+$/u.test(name)) throw damaged('a name cannot be read');
    names.add(name);
    const indent = '  '.repeat(depth);
    if (depth === 0) blocks.push({ name, lines: [], fields: new Map(), tracks: [] });
    const block = blocks.at(-1)!;
    if (match[0] === US) {
      block.lines.push(`${indent}${name}::`);
      if (++depth > MAX_DEPTH) throw damaged(`its blocks nest more than ${MAX_DEPTH} deep`);
      continue;
    }
    const end = text.indexOf(US, at);
    if (end < 0) throw cut();
    const value = text.slice(at, end);
    at = end + 1;
    block.lines.push(
      value === '' && name !== 'text'
        ? `${indent}${name} ?`
        : `${indent}${name} -> ${printValue(name, value)}`,
    );
    if (depth === 1) block.fields.set(name, value);
    const track =
      /^(?:ref|aura|aura-ref)$/.test(name) && /([\w-]+)(?:\.aura)?$/.exec(value.slice(-200));
    if (track) block.tracks.push(track[1]!);
  }
  // There is no length or checksum, but a whole file ends in an index of every name in it.
  const index = text.slice(at);
  if (depth > 0 || !index.endsWith('\n')) throw cut();
  const listed = new Set(index.split('\n').map((line) => line.split(' ')[0]));
  const unlisted = [...names].filter(
    (name) => !listed.has(hashOf(name)) && !listed.has(hashOf(name.replace('$', ''))),
  );
  if (unlisted.length > 0 && listed.size <= names.size) throw cut();
  if (unlisted.length > 0) throw damaged('its names do not match its index');
  return blocks;
}

const isIndexBlock = ({ name }: Block): boolean => name === 'name' || name === 'namespace';
const fieldIn = (file: Block[], block: string, key: string): string | undefined =>
  file.find(({ name }) => name === block)?.fields.get(key);
const hasNodes = (file: Block[]): boolean =>
  file.some(
    ({ name, lines }) => name === 'support' || lines.some((line) => /^ +time -> /.test(line)),
  );

/** File names are lost, so a new file is taken to begin wherever a block can only be a first. */
function splitFiles(blocks: Block[]): Block[][] {
  const files: Block[][] = [];
  for (const block of blocks) {
    const file = files.at(-1) ?? [];
    const has = (name: string): boolean => file.some((each) => each.name === name);
    const begins =
      file.length === 0 ||
      isIndexBlock(block) ||
      block.name === 'schema' ||
      has('contains') ||
      (block.name === 'manifest' && has('manifest'));
    if (begins) files.push([block]);
    else file.push(block);
  }
  return files;
}

/** The project's files by path. `id` names a lone work that declares no ID. */
export function readVersion1(bytes: Uint8Array, file: string, id: string): Map<string, SourceText> {
  const blocks = readBlocks(bytes, file);
  const files = splitFiles(blocks.filter(({ name }) => !ENTITY_GROUPS.has(name)));
  const root = files.find(([first]) => isIndexBlock(first!) && !first!.fields.has('folder'));
  const works = files.filter((each) => each !== root && !isIndexBlock(each[0]!));
  const titles = blocks.flatMap(({ name, fields }) => (name === 'contains' ? [...fields] : []));
  // Works stand in the order of their file names, which are their IDs.
  const ids = [
    ...new Set([...titles.map(([key]) => key), ...blocks.flatMap(({ tracks }) => tracks)]),
  ].sort();
  const timed = works.filter(
    (work) =>
      hasNodes(work) || titles.some(([, title]) => title === fieldIn(work, 'manifest', 'name')),
  );

  const texts = new Map<string, SourceText>();
  const add = (path: string, content: Block[]): void =>
    void texts.set(
      path,
      new SourceText(`${file} (${path})`, content.flatMap(({ lines }) => lines).join('\n')),
    );
  add(
    'info/entities.aura',
    blocks.filter(({ name }) => ENTITY_GROUPS.has(name)),
  );
  if (root) add('name.aura', root);
  for (const work of works) {
    if (!timed.includes(work)) {
      add(`info/${works.indexOf(work)}.aura`, work);
      continue;
    }
    const name = fieldIn(work, 'manifest', 'name');
    const unused = (key: string): boolean => !texts.has(`tracks/${key}.aura`);
    const position = timed.indexOf(work);
    const own =
      titles
        .filter(([key, title]) => title === name && unused(key))
        .map(([key]) => key)
        .sort()[0] ??
      (ids.length === timed.length && unused(ids[position]!) ? ids[position] : undefined) ??
      (timed.length === 1 ? (root?.[0]!.fields.get('id') ?? id) : `${id}-${position + 1}`);
    add(`tracks/${own}.aura`, work);
  }
  return texts;
}
