// Dispatches an engine's events, on it and on its player, and notes which are listened for.
import { asAuraError, isAbort } from '../document/error.js';
import type { AuraEventMap } from './events.js';
import type { EmitOptions } from './plugin.js';

type Listener = EventListenerOrEventListenerObject | null;

export class EngineEvents extends EventTarget {
  readonly #targets: EventTarget[];
  readonly #heard = new Set<string>();

  constructor(player: EventTarget | undefined) {
    super();
    this.#targets = player ? [this, player] : [this];
  }

  override addEventListener<K extends keyof AuraEventMap>(
    type: K,
    listener: (event: AuraEventMap[K]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: Listener,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: Listener,
    options?: boolean | AddEventListenerOptions,
  ): void {
    super.addEventListener(type, listener, options);
    this.hear(type);
  }

  override removeEventListener<K extends keyof AuraEventMap>(
    type: K,
    listener: (event: AuraEventMap[K]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: Listener,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: Listener,
    options?: boolean | EventListenerOptions,
  ): void {
    super.removeEventListener(type, listener, options);
  }

  /** Notes that a listener for this event has been added, here or to the player. */
  hear(type: string): void {
    this.#heard.add(type);
  }

  isHeard(type: string): boolean {
    return this.#heard.has(type);
  }

  /** False if a listener cancelled it. */
  emit(type: string, detail: unknown, { cancelable, members }: EmitOptions = {}): boolean {
    const init = { detail, cancelable, bubbles: true, composed: true };
    return this.#targets
      .map((target) => target.dispatchEvent(Object.assign(new CustomEvent(type, init), members)))
      .every(Boolean);
  }

  protected fail(cause: unknown): void {
    if (isAbort(cause)) return;
    const error = asAuraError(cause);
    this.emit('aura-error', { error });
    if (this.isHeard('aura-error')) return;
    // The cause has the stack that leads to a plugin's own code.
    console.error(`aura-player: ${error.message}`, ...(error.cause ? [error.cause] : []));
  }
}
