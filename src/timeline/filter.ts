// Turns a filter into the class bits that the kernel tests.
import {
  CLASS_BITS,
  CONTENT_BITS,
  LEVEL_BITS,
  type Level,
  type NodeClass,
} from '../document/classes.js';
import { AuraError } from '../document/error.js';
import { ALL_BITS } from './kernel.js';

export interface Filter {
  class?: NodeClass | NodeClass[];
  /** Narrows content nodes. With no `class`, it leaves only content. */
  level?: Level | Level[];
}

/** No filter at all. kernel.wat knows this number. */
function union(names: string | string[], table: Map<string, number>, what: string): number {
  return [names].flat().reduce((bits, name) => {
    const bit = table.get(name);
    if (bit) return bits | bit;
    throw new AuraError(
      'bad-argument',
      `"${name}" is no ${what}; use ${[...table.keys()].join(', ')}.`,
    );
  }, 0);
}

export function bitsOf({ class: classes, level }: Filter = {}): number {
  const levels = level ? union(level, LEVEL_BITS, 'level') : CONTENT_BITS;
  if (!classes) return level ? levels : ALL_BITS;
  return union(classes, CLASS_BITS, 'class') & (levels | ~CONTENT_BITS);
}
