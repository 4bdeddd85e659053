// The events of an engine, which `<aura-player>` dispatches too.
import type { Device } from '../adapters/adapter.js';
import type { AuraError, Diagnostic } from '../document/error.js';
import type { TimedNode } from '../document/model.js';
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

export interface AuraEventMap {
  'aura-ready': CustomEvent<{ timeline: EngineTimeline; diagnostics: Diagnostic[] }>;
  'aura-enter': CustomEvent<{ node: TimedNode }>;
  'aura-exit': CustomEvent<{ node: TimedNode }>;
  'aura-signal': CustomEvent<SignalDetail>;
  'aura-beat': CustomEvent<BeatDetail>;
  'aura-devices': CustomEvent<{ devices: readonly Device[] }>;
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
