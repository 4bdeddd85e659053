// Access levels and their weights. The heavier level is the stricter.
import type { About } from './model.js';

export const ACCESS_WEIGHTS = new Map([
  ['open', 1],
  ['archived', 2],
  ['restricted', 3],
  ['gated', 4],
  ['embargoed', 5],
  ['locked', 6],
]);

/** The level's name, from `gated` or `@access/gated`. */
export function accessName(level: string): string {
  return level.replace(/^@access\//, '');
}

/** The weight of a built-in level or of one that the project declares. */
export function accessWeight(level: string, entities: About['entities']): number | undefined {
  const name = accessName(level);
  const weight = ACCESS_WEIGHTS.get(name) ?? entities[`access/${name}`]?.weight;
  return typeof weight === 'number' ? weight : undefined;
}
