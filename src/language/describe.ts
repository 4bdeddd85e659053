// Lowers what a file says apart from its nodes: its metadata and its entities.
import { ACCESS_WEIGHTS, accessName } from '../document/access.js';
import { isFields, listOf, setField, type About, type Fields } from '../document/model.js';
import { excerpt, type Report } from '../document/report.js';
import { ENTITY_GROUPS, MEDIA_KINDS } from '../document/vocabulary.js';
import type { Scope } from './resolve.js';
import { blockOf, fieldOf, merge, type Block } from './syntax.js';
import { lowerBlock } from './values.js';

/** Blocks whose fields are the work's own, each later one winning over those before. */
const IDENTITY = ['namespace', 'name', 'schema', 'meta', 'manifest'];

/** The blocks of the entities that a file defines, under keys such as `person/pa1b2c3`. */
export function entityBlocks(head: Block, report: Report): Map<string, Block> {
  const entities = new Map<string, Block>();
  for (const group of head.blocks) {
    const domain = group.literal ? undefined : ENTITY_GROUPS.get(group.name);
    for (const block of domain ? group.blocks : []) {
      const key = block.name.startsWith(`${domain}/`) ? block.name : `${domain}/${block.name}`;
      const earlier = entities.get(key);
      if (earlier) {
        const message = `@${excerpt(key)} is defined twice; the two blocks are merged.`;
        report.warn(block, 'repeated-block', message, undefined, [earlier]);
      }
      entities.set(key, earlier ? merge(earlier, block) : block);
    }
  }
  return entities;
}

export function lowerEntities(blocks: Map<string, Block>, scope: Scope): About['entities'] {
  const entities: About['entities'] = {};
  for (const [key, block] of blocks) {
    const annotations: string[] = [];
    const setting = /^(boolean|access)\//.test(key) ? 'free' : 'description';
    const fields = (entities[key] = lowerBlock(block, setting, scope, annotations));
    if (annotations.length > 0) fields.annotations = annotations;
  }

  // A tier with no weight is a little stricter than the strictest level that it extends.
  const weigh = (name: string, above: string[]): number => {
    const tier = entities[`access/${name}`];
    if (!tier || above.includes(name)) return ACCESS_WEIGHTS.get(name) ?? NaN;
    const bases = listOf(tier.extends).map((base) =>
      weigh(accessName(String(base)), [...above, name]),
    );
    const weight =
      typeof tier.weight === 'number'
        ? tier.weight
        : (ACCESS_WEIGHTS.get(name) ?? Math.max(...bases) + 0.01);
    if (isFinite(weight)) return (tier.weight = Math.round(weight * 100) / 100);
    const message = `The access level "${excerpt(name)}" needs a weight, or to extend a level that has one.`;
    scope.sources.report.error(blocks.get(`access/${name}`)!, 'bad-access-level', message);
    return (tier.weight = ACCESS_WEIGHTS.get('locked')!);
  };
  for (const key of blocks.keys()) if (key.startsWith('access/')) weigh(key.slice(7), []);
  return entities;
}

export function lowerMeta(head: Block, scope: Scope): { meta: Fields; annotations: string[] } {
  const annotations: string[] = [];
  const identity = IDENTITY.flatMap((name) => blockOf(head, name) ?? []);
  const others = head.blocks.flatMap((block) => {
    if (identity.includes(block)) return [];
    if (block.literal || !ENTITY_GROUPS.has(block.name)) return [block];
    for (const text of block.annotations ?? []) annotations.push(text);
    return block.fields.length > 0 ? [{ ...block, blocks: [], annotations: undefined }] : [];
  });
  const meta = lowerBlock({ ...head, blocks: others }, 'description', scope, annotations);
  for (const block of identity) {
    for (const [key, value] of Object.entries(
      lowerBlock(block, 'description', scope, annotations),
    )) {
      const earlier = Object.hasOwn(meta, key) ? meta[key] : undefined;
      setField(meta, key, isFields(earlier) && isFields(value) ? { ...earlier, ...value } : value);
    }
  }
  if (meta.language !== undefined) meta.lang ??= meta.language;
  return { meta, annotations };
}

/** The lints on a work's or a collection's own description. */
export function lintHead(head: Block, meta: Fields, report: Report): void {
  const manifest = blockOf(head, 'manifest');
  if (manifest && meta.name === undefined)
    report.warn(manifest, 'W004', 'The manifest has no name.');
  if (manifest && meta.creator === undefined)
    report.warn(manifest, 'W005', 'The manifest has no creator.');
  const kind = ['schema', 'name', 'namespace']
    .map((name) => fieldOf(blockOf(head, name), 'kind'))
    .find(Boolean);
  if (kind && !MEDIA_KINDS.has(kind.text) && !/^(audio|video|mixed)::[\w-]+$/.test(kind.text)) {
    const hint = 'Kinds are audio::music, audio::podcast, video::movie and the like.';
    report.warn(kind, 'unknown-kind', `"${excerpt(kind.text)}" is not a kind of media.`, hint);
  }
  if (meta.kind === undefined && !blockOf(head, 'schema')) {
    const hint = 'Begin with schema:: and, under it, kind -> audio::music.';
    report.warn(head.source.name, 'no-schema', 'There is no schema:: block.', hint);
  }
}
