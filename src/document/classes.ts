// Node classes and content levels, and the bit that stands for each in a compiled index.

/** The order is part of the compiled format: add at the end only. */
export const CONTENT_LEVELS = ['section', 'line', 'word', 'syllable', 'phoneme', 'letter'] as const;

/** The order is part of the compiled format: add at the end only. */
export const SUPPORT_CLASSES = [
  'segment',
  'instrument',
  'chapter',
  'credit',
  'translation',
  'mood',
  'rights',
  'slot',
  'anchor',
  'event',
  'tempo',
  'sample',
  'explainer',
  'interpolation',
  'instruction',
] as const;

export type ContentLevel = (typeof CONTENT_LEVELS)[number];
export type SupportClass = (typeof SUPPORT_CLASSES)[number];
export type NodeClass = 'content' | SupportClass;

/** A content level by its commonest type, or by AURA's own name for it. */
export type Level = ContentLevel | 'macro' | 'meso' | 'micro' | 'nano' | 'pico';

const LEVEL_OF_TYPE = new Map<string, ContentLevel>([
  ...CONTENT_LEVELS.map((level) => [level, level] as const),
  ['dialogue', 'line'],
  ['token', 'word'],
  ['character', 'letter'],
]);

/** Every content type above a line (verse, scene, chapter and so on) is a section. */
export function levelOf(type: string): ContentLevel {
  return LEVEL_OF_TYPE.get(type) ?? 'section';
}

const FIRST_SUPPORT_BIT = 8;

export const LEVEL_BITS = new Map<string, number>([
  ...CONTENT_LEVELS.map((level, i) => [level, 1 << i] as const),
  ['macro', 0b1],
  ['meso', 0b10],
  ['micro', 0b100],
  ['nano', 0b11000],
  ['pico', 0b100000],
]);

export const CONTENT_BITS = (1 << FIRST_SUPPORT_BIT) - 1;

export const CLASS_BITS = new Map<string, number>([
  ['content', CONTENT_BITS],
  ...SUPPORT_CLASSES.map((name, i) => [name, 1 << (FIRST_SUPPORT_BIT + i)] as const),
]);

export function bitOf(nodeClass: NodeClass, type: string): number {
  return nodeClass === 'content' ? LEVEL_BITS.get(levelOf(type))! : CLASS_BITS.get(nodeClass)!;
}
