// Where playback goes from a moment at which instructions steer it. Times are milliseconds.
import { intervalsOf, textOf, toMilliseconds, type TimelineNode } from './model.js';
import { parseTime } from './time.js';

/** One interval of an instruction, or of a rights window. */
export interface Turn {
  node: TimelineNode;
  /** `skip` acts at its start, `bar` anywhere inside, and `return` at its end. */
  acts: 'skip' | 'bar' | 'return';
  start: number;
  end: number;
  to: number;
  /** How often a `return` is taken before playback goes on. */
  times: number;
}

/** `startOf` finds the node that a jump's `to` names. A jump with nowhere to go gives no turn. */
export function turnsOf(
  node: TimelineNode,
  startOf: (reference: string) => number | undefined,
): Turn[] {
  const { kind, count, to } = node.fields;
  const counted = typeof count === 'number' ? count : undefined;
  const landing = textOf(to) ?? '';
  const time = parseTime(landing.replace('@time/', ''));
  return intervalsOf(node).flatMap((interval): Turn[] => {
    const [start, end] = [toMilliseconds(interval.start), toMilliseconds(interval.end)];
    const turn = { node, start, end, to: end, times: Infinity };
    if (node.class === 'rights' || kind === 'trim') return [{ ...turn, acts: 'bar' }];
    if (kind === 'skip') return [{ ...turn, acts: 'skip' }];
    if (kind === 'loop')
      return [{ ...turn, acts: 'return', to: start, times: (counted ?? Infinity) - 1 }];
    if (kind === 'repeat') return [{ ...turn, acts: 'return', to: start, times: counted ?? 1 }];
    const target = time >= 0 ? time : toMilliseconds(startOf(landing) ?? NaN);
    return kind === 'jump' && target >= 0
      ? [{ ...turn, acts: 'return', to: target, times: counted ?? Infinity }]
      : [];
  });
}

export interface Traveller {
  /** Whether a turn is taken. It is asked once each time that the turn is reached. */
  takes(turn: Turn): boolean;
  /** A return has been reached again with nothing played since. It is not taken. */
  cycles?(turn: Turn): void;
}

/** `played` says that playback ran up to `time`, and did not land there. */
export function route(turns: Turn[], time: number, played: boolean, traveller: Traveller): number {
  const taken = new Set<Turn>();
  /** Playback has passed all that lies after this, up to `time`. */
  let from = played ? time - 1 : time;
  for (;;) {
    const ending = turns
      .filter(
        ({ acts, start, end }) =>
          acts === 'return' &&
          (start === end ? end === time : start <= from && from < end && end <= time),
      )
      // An inner loop is done before the one around it.
      .sort((a, b) => a.end - b.end || b.start - a.start)
      .find((turn) => (taken.has(turn) ? traveller.cycles?.(turn) : traveller.takes(turn)));
    if (ending) {
      taken.add(ending);
      from = time = ending.to;
      continue;
    }
    const passing = turns.find(
      (turn) =>
        turn.acts !== 'return' &&
        time < turn.end &&
        (turn.acts === 'bar' ? turn.start <= time : turn.start === time) &&
        traveller.takes(turn),
    );
    if (!passing) return time;
    [from, time] = [time, passing.end];
  }
}
