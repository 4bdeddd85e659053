// Keeps the visitor's work in this browser.
import { openDB } from 'idb';
import type { Pane } from './tabs.js';
import type { Take } from './tap/take.js';
import { toast } from './toast.js';

interface Kept {
  /** The visitor's own media: a file, or the name of the example that lent its own. */
  media: File | string;
  /** The name of their timeline, without an extension. */
  name: string;
  take: Take;
  /** The source of their own work, or of an example that they edited. */
  [source: `source/${string}`]: string;
}

export interface Place {
  work: string;
  time: number;
  pane: Pane;
}

const PLACE = 'aura-playground';
const STORE = 'kept';

const opened = (async () =>
  openDB('aura-playground', 1, { upgrade: (db) => void db.createObjectStore(STORE) }))();
/** Serves this visit, even where the browser stores nothing. */
const latest = new Map<string, unknown>();

export async function recall<K extends keyof Kept>(key: K): Promise<Kept[K] | undefined> {
  const stored = latest.has(key) || (await opened.then((db) => db.get(STORE, key)).catch(() => {}));
  return (latest.has(key) ? latest.get(key) : stored) as Kept[K] | undefined;
}

export async function keep<K extends keyof Kept>(
  key: K,
  value: Kept[K] | undefined,
): Promise<void> {
  latest.set(key, value);
  try {
    await (await opened).put(STORE, value, key);
  } catch {
    toast(
      'This browser could not store your work, so a reload would lose it. Export it to keep it.',
    );
  }
}

/** The place is written as the page goes, when only `localStorage` is quick enough. */
export function keepPlace(place: Place): void {
  try {
    localStorage.setItem(PLACE, JSON.stringify(place));
  } catch {
    // The next visit begins with the demo.
  }
}

export function recallPlace(): Partial<Place> {
  try {
    return JSON.parse(localStorage.getItem(PLACE)!) ?? {};
  } catch {
    return {};
  }
}
