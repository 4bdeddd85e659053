// The effects, and the devices and cues on which tests run them.
import { nodesOfClass, signalsOf } from '../scheduled-signals.js';
import { seesAll, timelineOf } from './timelines.js';
import { CueIndex } from '../show/cue-runner.js';
import { cuesOf } from '../show/cue-sheet.js';

export const EFFECTS = ['chase', 'wave', 'rainbow', 'sparkle', 'gradient', 'pulse'];
export const lamps = (count, more) => Array.from({ length: count }, () => ({ ...more }));
export const device = (fixtures, more) => ({ fixtures, setLights() {}, ...more });
export const at = (time, rate = 1) => ({ time, through: Math.floor(time), rate });

export async function cueIndexOf(source) {
  const timeline = await timelineOf(source);
  const cues = cuesOf(signalsOf(timeline, seesAll), nodesOfClass(timeline, seesAll, 'tempo'));
  return new CueIndex(structuredClone(cues));
}
