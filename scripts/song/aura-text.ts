// Prints nested blocks as AURA source, with the arrows of each block aligned.
import { beatsToMs } from './notation.js';
import type { Span } from './timing.js';

export interface Block {
  [name: string]: string | Block | undefined;
}

const ORDINALS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** The label of the node at a zero-based index, such as `line/one`. */
export function label(type: string, index: number): string {
  return `${type}/${ORDINALS[index] ?? index + 1}`;
}

export function numbered(type: string, blocks: Block[]): Block {
  return Object.fromEntries(blocks.map((block, index) => [label(type, index), block]));
}

export function quoted(text: string): string {
  return JSON.stringify(text);
}

export function moment(ms: number): string {
  return `${ms / 1000}s`;
}

export function interval({ start, end }: Span): string {
  return `${moment(start)}~${moment(end)}`;
}

export function point(beat: number): string {
  return `@time/${moment(beatsToMs(beat))}`;
}

export function cue(trigger: string, ...signals: string[]): Block {
  return { trigger, at: undefined, signal: signals.join(' | ') };
}

export function print(document: Block): string {
  const blocks = Object.entries(document).map(([name, value]) =>
    rows({ [name]: value }).join('\n'),
  );
  return `${blocks.join('\n\n')}\n`;
}

function rows(block: Block): string[] {
  const entries = Object.entries(block);
  const width = Math.max(
    ...entries.map(([key, value]) => (typeof value === 'string' ? key.length : 0)),
  );
  return entries.flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [`${key.padEnd(width)} -> ${value}`];
    return [`${key}::`, ...rows(value).map((row) => `  ${row}`)];
  });
}
