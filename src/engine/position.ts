// The playhead as the conductor rounds it, for the parts that load later. The conductor has its
// own copy, as sharing one would take the first download over its budget.
import type { MediaEngine } from './engine.js';

/** In whole milliseconds. */
export const positionOf = ({ media, offset }: MediaEngine): number =>
  Math.floor((media.currentTime - offset) * 1000 + 0.002);
