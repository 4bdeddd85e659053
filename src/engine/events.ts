// The events of an engine, which `<aura-player>` dispatches too.
import type { Device } from '../adapters/adapter.js';
import type { AuraError, Diagnostic } from '../document/error.js';
import type { TimedNode, TimelineNode } from '../document/model.js';
import type { Signal } from '../document/signal.js';
import type { EngineTimeline } from './engine-timeline.js';

export interface SignalDetail {
  signal: Signal;
  /** When it is due on the timeline, in seconds. */
  time: number;
  node: TimedNode;
  /** True where it restores a state after a seek, instead of being played through. */
  chased: boolean;
}

export interface BeatDetail {
  /** Both count from 1. */
  bar: number;
  beat: number;
  bpm: number;
  time: number;
  /** The tempo node. */
  node: TimedNode;
}

export interface SlotDetail {
  /** The slot; or the event, for a `player::insert-ad` that has no slot at its moment. */
  slot: TimelineNode;
  /** Holds the content until this settles. A rejection or `false` means that there was no ad. */
  waitUntil(promise: PromiseLike<unknown>): void;
  /** Ends with the break, as when its `max` runs out. */
  signal: AbortSignal;
}

export interface AuraEventMap {
  'aura-ready': CustomEvent<{ timeline: EngineTimeline; diagnostics: Diagnostic[] }>;
  'aura-enter': CustomEvent<{ node: TimedNode }>;
  'aura-exit': CustomEvent<{ node: TimedNode }>;
  'aura-signal': CustomEvent<SignalDetail>;
  'aura-beat': CustomEvent<BeatDetail>;
  'aura-devices': CustomEvent<{ devices: readonly Device[] }>;
  'aura-slot': CustomEvent<SlotDetail> & Pick<SlotDetail, 'waitUntil'>;
  'aura-slot-ahead': CustomEvent<{ slot: TimelineNode }>;
  'aura-instruction': CustomEvent<{ node: TimedNode }>;
  'aura-blocked': CustomEvent<{ node: TimedNode }>;
  'aura-error': CustomEvent<{ error: AuraError }>;
}

/** Gives an event target typed listeners for a map of events. */
export interface Listenable<Events> {
  addEventListener<K extends keyof Events>(
    type: K,
    listener: (event: Events[K]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<K extends keyof Events>(
    type: K,
    listener: (event: Events[K]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}
