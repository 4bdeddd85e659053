// Every signal of a timeline, in the order of firing. Times are milliseconds.
import { commandOf, type Command } from '../../document/actions.js';
import {
  intervalsOf,
  textsOf,
  toMilliseconds,
  type Interval,
  type TimedNode,
} from '../../document/model.js';
import { parseCondition, parseSignal, type Condition, type Signal } from '../../document/signal.js';

export interface Cue {
  time: number;
  signal: Signal;
  /** Absent for an action that the player does not know, or one with bad parameters. */
  command: Command | undefined;
  node: TimedNode;
  /** It fires if there are none, or if any holds. */
  conditions: Condition[];
}

/** How long a strobe lasts that has no duration, and no interval to take one from. */
const POINT_STROBE = 1000;

export const keyOf = (path: string, time: number, signal: Signal): string =>
  JSON.stringify([path, time, signal]);

/** `events` are in document order. `spansOf` gives the intervals of an event's trigger. */
export function cuesOf(events: TimedNode[], spansOf: (event: TimedNode) => Interval[]): Cue[] {
  const cues = events.flatMap((node) => {
    const conditions = textsOf(node.fields.trigger).flatMap((text) => parseCondition(text) ?? []);
    const signals = textsOf(node.fields.signal).flatMap((text) => parseSignal(text) ?? []);
    const commands = signals.map(commandOf);
    return intervalsOf(node).flatMap(({ start }) =>
      signals.map((signal, i): Cue => {
        let command = commands[i];
        if (command?.kind === 'strobe' && command.duration === undefined) {
          const span = spansOf(node).find((each) => each.start <= start && start < each.end);
          command = {
            ...command,
            duration: span ? toMilliseconds(span.end - start) : POINT_STROBE,
          };
        }
        return { time: toMilliseconds(start), signal, command, node, conditions };
      }),
    );
  });
  const leads = ({ node }: Cue): number => Number(node.fields.at === 'offset');
  return cues.sort((a, b) => a.time - b.time || leads(b) - leads(a));
}

/** How many of these, which are in order of time, are at or before a time. */
export function countThrough(timed: { time: number }[], time: number): number {
  let low = 0;
  for (let high = timed.length; low < high;) {
    const middle = (low + high) >> 1;
    if (timed[middle]!.time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
