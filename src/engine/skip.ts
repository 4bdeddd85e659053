// `player::skip`, which the engine carries out itself.
import { intervalsOf, textsOf, type TimedNode } from '../document/model.js';
import type { MediaEngine } from './engine.js';

/** Skips the current segment; with none, the event's trigger; failing that, the current section. */
export function skip(
  { media, offset }: MediaEngine,
  event: TimedNode,
  time: number,
  active: TimedNode[],
): void {
  const triggers = textsOf(event.fields.trigger);
  const newestFirst = active.toSorted((a, b) => b.start - a.start);
  const node =
    newestFirst.find((each) => each.class === 'segment') ??
    newestFirst.find(({ path }) => triggers.includes(`@${path}`)) ??
    newestFirst.find((each) => each.class === 'content' && each.text === undefined);
  const span = node && intervalsOf(node).find(({ start, end }) => start <= time && time < end);
  if (span && media.currentTime < span.end + offset) media.currentTime = span.end + offset;
}
