// Stops a release at anything that looks meant to keep content back, and would not.
import { ACCESS_WEIGHTS, accessName } from '../../document/access.js';
import { KEY_TYPES } from '../../document/keys.js';
import { textsOf } from '../../document/model.js';
import { excerpt, Report, type Located } from '../../document/report.js';
import { BOOLEANS } from '../../document/signal.js';
import { closest, didYouMean } from '../../document/suggest.js';
import { entityBlocks, IDENTITY } from '../../language/describe.js';
import { flatten } from '../../language/members.js';
import { PackedBlock } from '../../language/packed-block.js';
import type { Project } from '../../language/project.js';
import { isTemplate, isWork } from '../../language/roles.js';
import {
  blockOf,
  fieldOf,
  headOf,
  keyPlace,
  termsOf,
  type Block,
  type Field,
} from '../../language/syntax.js';
import { describesProject, type TakeProject } from './take-project.js';

interface Slip {
  where: Located;
  message: string;
  hint?: string;
}

/** A field, and what is known of its surroundings. */
interface Site {
  field: Field;
  /** Whether the compiler heeds a restriction that stands here. */
  isHeeded: boolean;
  /** Whether a level other than `open` applies here. */
  isRestricted: boolean;
  levels: string[];
}

const RESTRICTING_KEYS = ['access', 'published'];
const LEVEL_KEYS = ['access', 'after-embargo'];
const STRICT_LEVELS = [...ACCESS_WEIGHTS.keys()].filter((level) => level !== 'open');
const SECRECY = /^(private|hidden|secret)$/i;

const PLACES =
  "It counts in a node, an entity, a manifest, or a collection's entry that names an existing file.";
const ownKey = (key: string): string => `Write "${excerpt(key)} % -> value" for a key of your own.`;

const idOf = ({ source, offset }: Located): string => `${source.name}:${offset}`;
const isNear = (word: string, meant: string[]): boolean =>
  meant.includes(word.toLowerCase()) || closest(word, meant) !== undefined;
const booleanOf = ({ text }: Field): boolean | undefined => BOOLEANS.get(text.toLowerCase());
const isStrict = (level: string): boolean => accessName(level) !== 'open';
const textsIn = (field: Field | undefined): string[] => termsOf(field).map(({ text }) => text);

/** The places of the restrictions that take effect, and of the blocks whose name is the author's choice. */
function survey(project: Project): { heeded: Set<string>; named: Set<string> } {
  const { texts, report, inheritance } = project.sources;
  const heeded = new Set<string>();
  const named = new Set<string>();
  /** Of several blocks that describe one thing, the last with a key wins. */
  const heed = (...blocks: (Block | undefined)[]): void => {
    for (const key of RESTRICTING_KEYS) {
      const fields = blocks.flatMap((block) => fieldOf(block, key) ?? []);
      for (const field of fields)
        if (accessName(field.text) === accessName(fields.at(-1)!.text)) heeded.add(idOf(field));
    }
  };
  const hasUnlisted = [...texts.keys()].some(
    (path) => isWork(path, project) && !project.memberships.has(path),
  );
  for (const path of texts.keys()) {
    const { nodes, blocks, head } = project.outline(path);
    const isBase = isTemplate(path, project) || inheritance.inherited.has(path);
    nodes.forEach((node, i) => {
      const block = blocks[i]!;
      if (block instanceof PackedBlock) return;
      // A misspelled override of an inherited node is a new node, with nothing in it.
      const isEmpty =
        !fieldOf(block, 'text') && !fieldOf(block, 'time') && node.children.length === 0;
      if (node.class !== 'content') named.add(idOf(block));
      if (node.class !== 'content' || !isEmpty || isBase) heed(block);
    });
    const members = flatten(project.lists.get(path) ?? []);
    // An entry with no file may announce a work, unless there is one that it was meant to name.
    const entries = members.filter((each) => each.path ?? (each.members.length || !hasUnlisted));
    const entities = [...entityBlocks(head, report).values()];
    for (const block of [...entries.map((each) => each.block), ...entities]) heed(block);
    for (const block of [...members.map((each) => each.block), ...entities]) named.add(idOf(block));
    if (isBase || isWork(path, project) || members.length > 0 || describesProject(path, project)) {
      heed(head, ...IDENTITY.map((name) => blockOf(head, name)));
      heed(blockOf(head, 'collection'));
    }
  }
  return { heeded, named };
}

function misplaced(field: Field): Slip {
  const message = `"${field.key} -> ${excerpt(field.text)}" holds nothing back where it stands.`;
  return { where: keyPlace(field), message, hint: PLACES };
}

/** A field that the line before it has taken for its own text. */
function runOn(field: Field, key: string): Slip | undefined {
  if (field.quoted || !new RegExp(`\\b${key}\\s*->`, 'i').test(field.text)) return undefined;
  const message = `"${key} ->" is read as part of the value of "${excerpt(field.key)}".`;
  return { where: field, message, hint: 'Give it a line of its own.' };
}

function draftSlip({ field, isHeeded }: Site): Slip | undefined {
  const { key, text } = field;
  const hint = 'Mark unpublished content with published -> dark.';
  const value = booleanOf(field);
  if (key === 'published') {
    if (value === false) return isHeeded ? undefined : misplaced(field);
    // A date says when, and not whether.
    if (value || /^\d{4}|^(yes|on)$/i.test(text)) return undefined;
    return { where: field, message: `"${excerpt(text)}" is neither live nor dark.`, hint };
  }
  const meansDraft =
    (value === false && isNear(key, ['published', 'publish'])) ||
    (value === true && /^(draft|unpublished)$/i.test(key));
  return meansDraft
    ? { where: keyPlace(field), message: `"${excerpt(key)}" marks nothing as unpublished.`, hint }
    : runOn(field, 'published');
}

function accessSlip({ field, isHeeded, isRestricted, levels }: Site): Slip | undefined {
  const { key } = field;
  const where = keyPlace(field);
  if (LEVEL_KEYS.includes(key)) {
    const wrong = termsOf(field).find(({ text }) => !levels.includes(accessName(text)));
    if (wrong) {
      const hint = didYouMean(accessName(wrong.text), levels) ?? `Use ${levels.join(', ')}.`;
      return { where: wrong, message: `"${excerpt(wrong.text)}" is no access level.`, hint };
    }
    const isLost = key === 'access' && !isHeeded && textsIn(field).some(isStrict);
    return isLost ? misplaced(field) : undefined;
  }
  if (key === 'embargo') {
    if (isRestricted || Date.parse(field.text) < Date.now()) return undefined;
    const hint = 'Add access -> embargoed.';
    return { where, message: 'An embargo date alone holds nothing back.', hint };
  }
  const isUnknown = !KEY_TYPES.has(key);
  const namesLevel = termsOf(field).some(
    ({ text, quoted }) =>
      !quoted &&
      isStrict(text) &&
      (text.startsWith('@access/') || (isUnknown && (levels.includes(text) || SECRECY.test(text)))),
  );
  const isNearKey =
    key.split(/[-_./]/).some((word) => isNear(word, ['access', 'embargo'])) ||
    (booleanOf(field) === true && (isNear(key, STRICT_LEVELS) || SECRECY.test(key)));
  if (!namesLevel && !(isUnknown && isNearKey)) return runOn(field, 'access');
  const meant = didYouMean(key, ['access', 'embargo']) ?? 'Restrict with access -> LEVEL.';
  return {
    where,
    message: `"${excerpt(key)}" restricts nothing.`,
    hint: `${meant} ${ownKey(key)}`,
  };
}

function blockSlip(block: Block): Slip | undefined {
  const name = headOf(block.name);
  const isLikeRestriction =
    isNear(name, ['access', 'embargo']) ||
    STRICT_LEVELS.includes(name.toLowerCase()) ||
    SECRECY.test(name);
  if (!isLikeRestriction) return undefined;
  const hint = `Restrict with access -> LEVEL. Write "$${excerpt(block.name)}::" for a block of your own.`;
  return { where: block, message: `"${excerpt(block.name)}::" restricts nothing.`, hint };
}

/** Warnings of the compiler after which a restriction may be gone, or apply to something else. */
function reportLosses(project: Project, keys: string, report: Report): void {
  const { texts } = project.sources;
  for (const { code, message, file, line = 0, column = 1 } of project.sources.report.diagnostics) {
    const source = texts.get(file);
    const isMissingBase = keys.includes('access') && message.startsWith('Nothing to inherit');
    if (!source || !(isMissingBase || ['repeated-key', 'uneven-indent'].includes(code))) continue;
    const start = source.text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    const offset = start + column - 1;
    if (isMissingBase || new RegExp(`^(${keys})\\s*->`, 'i').test(source.text.slice(offset)))
      report.error(
        { source, offset },
        'doubtful-restriction',
        `${message} A restriction may be lost.`,
      );
  }
}

/** The marks of drafts are always checked, and access levels only for an audience. */
export function checkRestrictions(
  { project, descriptions }: TakeProject,
  audience: string | undefined,
): void {
  const { texts, inheritance } = project.sources;
  const { heeded, named } = survey(project);
  const checksAccess = audience !== undefined;
  const report = new Report();
  const tell = (slip: Slip | undefined): void =>
    slip && report.error(slip.where, 'doubtful-restriction', slip.message, slip.hint);
  const isClosed = (path: string | undefined): boolean =>
    path !== undefined && textsOf(descriptions.ofWork(path).meta.access).some(isStrict);

  for (const path of texts.keys()) {
    const { entities } = project.scope(path);
    const declared = [...entities.keys()].flatMap((key) => /^access\/(.*)/.exec(key)?.[1] ?? []);
    const levels = [...new Set([...ACCESS_WEIGHTS.keys(), ...declared])];
    const closedEntries = new Set(
      flatten(project.lists.get(path) ?? []).flatMap((each) =>
        isClosed(each.path) ? idOf(each.block) : [],
      ),
    );
    const visit = (block: Block, isInRestricted: boolean): void => {
      const isVocabulary = ['access-dag', 'booleans'].includes(block.name);
      if (block instanceof PackedBlock || block.literal || isVocabulary) return;
      const isRestricted =
        isInRestricted ||
        closedEntries.has(idOf(block)) ||
        textsIn(fieldOf(block, 'access')).some(isStrict);
      if (checksAccess && !named.has(idOf(block))) tell(blockSlip(block));
      for (const field of block.fields) {
        const isOwnKey = field.marks.includes('%') || entities.has(`boolean/${field.key}`);
        if (!field.hasValue || isOwnKey) continue;
        const site = { field, isHeeded: heeded.has(idOf(field)), isRestricted, levels };
        tell(draftSlip(site) ?? (checksAccess ? accessSlip(site) : undefined));
      }
      for (const child of block.blocks) visit(child, isRestricted);
    };
    // A template may leave the level to the files that inherit it.
    visit(inheritance.expand(path), isTemplate(path, project) || isClosed(path));
  }
  reportLosses(project, checksAccess ? 'access|published' : 'published', report);
  report.settle();
}
