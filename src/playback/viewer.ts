// Who is watching, and whether a condition holds for them.
import type { Condition } from '../document/signal.js';

export interface Viewer {
  /** The strictest access level that the viewer may see. By default `archived`. */
  access?: string;
  /** A country code, such as `KE`. */
  territory?: string;
  /** What `condition::name` triggers are checked against. A missing name counts as false. */
  conditions?: Record<string, string | number | boolean | undefined>;
}

export function holds({ name, equal, value }: Condition, { conditions = {} }: Viewer): boolean {
  const actual = Object.hasOwn(conditions, name) ? conditions[name] : undefined;
  const same =
    typeof value === 'boolean' ? Boolean(actual) === value : String(actual) === String(value);
  return same === equal;
}

/** Whether what has these conditions may fire: it has none, or any of them holds. */
export function mayFire(conditions: Condition[], viewer: Viewer): boolean {
  return !conditions[0] || conditions.some((each) => holds(each, viewer));
}
