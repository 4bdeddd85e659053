// The page's handle on one session in the worker.
import { transfer } from 'comlink';
import { AuraError } from '../document/error.js';
import type { Answer, Host, Method, Methods } from './host.js';
import { borrowHost } from './spawn.js';

let lastId = 0;

export class Link {
  /** Carries clock samples one way and steps the other, without a reply to each. */
  readonly port: MessagePort;
  readonly #id = ++lastId;
  readonly #ready: Promise<{ host: Host }>;
  readonly #waiting = new Set<(reason: unknown) => void>();

  constructor(private readonly signal: AbortSignal) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.#ready = borrowHost(signal);
    this.#ready.then(
      ({ host }) => {
        if (signal.aborted) return;
        host.open(this.#id, transfer(port2, [port2]));
        signal.addEventListener('abort', () => host.close(this.#id));
      },
      () => {
        // Each call reports this.
      },
    );
    signal.addEventListener('abort', () => {
      port1.close();
      // An ended worker never answers.
      for (const reject of this.#waiting) reject(signal.reason);
    });
  }

  /** Rejects with an `AuraError`, or with an `AbortError` once the session has ended. */
  call<M extends Method>(method: M, ...parameters: Parameters<Methods[M]>): Promise<Answer<M>> {
    return new Promise((resolve, reject) => {
      this.signal.throwIfAborted();
      this.#waiting.add(reject);
      this.#ready
        .then(({ host }) => host.call(this.#id, method, parameters))
        .then((outcome) => {
          if ('value' in outcome) resolve(outcome.value as Answer<M>);
          else reject(new AuraError(outcome.code, outcome.message, outcome.diagnostics));
        }, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }
}
