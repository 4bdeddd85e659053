// Finds a timeline's cover art.
import { webAddress, entityOf, textsOf } from '../../src/document/model.js';
import type { EngineTimeline } from '../../src/engine/engine-timeline.js';

export function coverOf(timeline: EngineTimeline): string | undefined {
  const [cover] = textsOf(timeline.meta.cover);
  const base = timeline.url?.startsWith('http') ? timeline.url : document.baseURI;
  return webAddress(cover?.startsWith('@') ? entityOf(timeline, cover)?.url : cover, base);
}
