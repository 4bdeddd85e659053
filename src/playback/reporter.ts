// The worker's side of the clock: follows the page's samples, and says what to report and when.
import { textsOf, type TimedNode } from '../document/model.js';
import { parseCondition, parseSignal } from '../document/signal.js';
import type { CompiledTimeline } from '../timeline/timeline.js';
import { LEAD, type Sample, type Step } from './clock.js';
import { Scheduler } from './scheduler.js';
import type { Sight } from './sight.js';

/** The shortest wait for a page that asked to be woken, whose clock may be standing still. */
const SHORTEST_WAKE = 3;

export interface Turn {
  /** What to send to the page, if anything. An empty list only wakes it. */
  steps?: Step[];
  /** How long to sleep before the next turn, unless a sample comes. */
  sleep?: number;
}

export class Reporter {
  readonly #scheduler: Scheduler;
  #sample?: Sample;
  #moved = false;
  #wakeAt = Infinity;
  /** The least delay of any sample. Clocks of threads started around a system sleep differ by it. */
  #skew = Infinity;

  constructor(
    readonly timeline: CompiledTimeline,
    private readonly sees: Sight,
  ) {
    this.#scheduler = new Scheduler(timeline);
  }

  receive(sample: Sample, now: number): Turn {
    const { lap, time, rate, wake } = sample;
    const previous = this.#sample;
    this.#skew = Math.min(this.#skew, now - sample.stamp);
    let steps: Step[] = [];
    if (lap.number !== previous?.lap.number) {
      if (lap.afterEnd && previous) steps = this.#advance(previous.lap.number, sample.limit);
      const nodes = this.#scheduler.seek(lap.from, lap.passed).filter(this.sees);
      const active = nodes.map((id): [number, TimedNode] => [id, this.#describe(id)]);
      steps.push({ kind: 'arrive', lap: lap.number, time: lap.from, passed: lap.passed, active });
      this.#moved = false;
    }
    // A point under a paused playhead waits for playback.
    this.#moved ||= rate > 0 || time >= lap.from + 1;
    this.#sample = sample;
    this.#wakeAt =
      wake === undefined || rate === 0
        ? Infinity
        : now + Math.max(SHORTEST_WAKE, (wake - time) / rate - LEAD);
    return this.turn(now, steps);
  }

  turn(now: number, earlier: Step[] = []): Turn {
    const { lap, stamp, limit, rate } = this.#sample!;
    const time = this.#sample!.time + (now - stamp - this.#skew) * rate;
    // Timers count whole milliseconds, so a turn may come up to one early.
    const through = Math.min(limit, time + (LEAD + 1) * rate);
    const steps = this.#moved ? earlier.concat(this.#advance(lap.number, through)) : earlier;
    const wakes = now + 1 >= this.#wakeAt;
    if (wakes) this.#wakeAt = Infinity;
    const { next } = this.#scheduler;
    const sleep = Math.min(
      this.#wakeAt - now,
      rate > 0 && next <= limit ? (next - time) / rate - LEAD : Infinity,
    );
    return {
      steps: steps.length > 0 || wakes ? steps : undefined,
      sleep: isFinite(sleep) ? sleep : undefined,
    };
  }

  #describe(id: number): TimedNode {
    return this.timeline.describe(id) as TimedNode;
  }

  #advance(lap: number, through: number): Step[] {
    return this.#scheduler.advance(through + 1e-6).flatMap(({ time, node: id, enters }): Step[] => {
      if (!this.sees(id)) return [];
      if (!enters) return [{ kind: 'exit', lap, time, id }];
      const node = this.#describe(id);
      const { signal: signals, trigger } =
        node.class === 'event' ? node.fields : ({} as TimedNode['fields']);
      const conditions = textsOf(trigger).flatMap((text) => parseCondition(text) ?? []);
      return [
        { kind: 'enter', lap, time, id, node },
        ...textsOf(signals)
          .flatMap((text) => parseSignal(text) ?? [])
          .map((signal): Step => ({ kind: 'signal', lap, time, id, signal, conditions })),
      ];
    });
  }
}
