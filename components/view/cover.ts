// Finds a timeline's cover art.
import { entityOf, textsOf, textOf } from '../../src/document/model.js';
import type { EngineTimeline } from '../../src/engine/engine-timeline.js';

/** An address from a file, if it is one of the web. */
export function webUrl(timeline: EngineTimeline, address: string | undefined): string | undefined {
  try {
    const base = timeline.url?.startsWith('http') ? timeline.url : document.baseURI;
    const { href } = new URL(address!, base);
    return address && /^https?:/.test(href) ? href : undefined;
  } catch {
    return undefined;
  }
}

export function coverOf(timeline: EngineTimeline): string | undefined {
  const [cover] = textsOf(timeline.meta.cover);
  return webUrl(timeline, textOf(cover?.startsWith('@') ? entityOf(timeline, cover)?.url : cover));
}
