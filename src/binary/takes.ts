// The sections of a `.hami` that hold its work's past takes.
import type { Ledger } from '../document/ledger.js';
import { utf8 } from './container.js';
import type { Hami } from './hami.js';
import { encoder, type Sections } from './write-container.js';

type Files = { atom: Uint8Array; hami: Uint8Array };

interface Contents extends Ledger {
  /** For each take that has the work: where its `.atom` begins in `PAST`, its `.hami`, and its end. */
  pairs: Record<string, [number, number, number]>;
}

/** Takes that share one `Files` object share its bytes. */
export function packTakes(ledger: Ledger, pairs: Map<string, Files>): Sections {
  const distinct = [...new Set(pairs.values())];
  const PAST = new Uint8Array(
    distinct.reduce((sum, { atom, hami }) => sum + atom.length + hami.length, 0),
  );
  const places = new Map<Files, [number, number, number]>();
  let at = 0;
  for (const pair of distinct) {
    PAST.set(pair.atom, at);
    PAST.set(pair.hami, at + pair.atom.length);
    places.set(pair, [at, (at += pair.atom.length), (at += pair.hami.length)]);
  }
  const contents: Contents = {
    ...ledger,
    pairs: Object.fromEntries([...pairs].map(([id, pair]) => [id, places.get(pair)!])),
  };
  return { LEDG: encoder.encode(JSON.stringify(contents)), PAST };
}

export function unpackTakes(hami: Hami): { ledger: Ledger; pairOf(id: string): Files | undefined } {
  if (!hami.has('LEDG'))
    return { ledger: { takes: [], current: undefined, streams: [] }, pairOf: () => undefined };
  try {
    const { pairs, ...ledger } = JSON.parse(utf8.decode(hami.bytes('LEDG'))) as Contents;
    const past = hami.bytes('PAST');
    const files = new Map(
      Object.entries(pairs).map(([id, [from, middle, to]]) => [
        id,
        { atom: past.subarray(from, middle), hami: past.subarray(middle, to) },
      ]),
    );
    if (
      ledger.takes.every(({ parents, marks }) => parents.concat(marks)) &&
      new Map(ledger.streams)
    )
      return { ledger, pairOf: (id) => files.get(id) };
  } catch {
    // Reported below.
  }
  throw hami.damaged('its takes cannot be read');
}
