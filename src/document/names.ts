// The names under which people and other entities are shown.
import { entityOf, textOf, textsOf, type About, type Value } from './model.js';

/** The full name of the entity that a reference names, else its ID; plain text is its own name. */
export function displayName(about: About, value: Value): string {
  const { name, first, middle, last, screen } = entityOf(about, value) ?? {};
  const full = [first, middle, last].flatMap(textsOf).join(' ');
  return (
    textOf(name) ||
    full ||
    textOf(screen) ||
    textsOf(value)
      .join()
      .replace(/^@\S*\//, '')
  );
}
