// Starts the one worker that all engines of a page share, and ends it when the last lets go.
import { wrap } from 'comlink';
import type { Host } from './host.js';

interface Shared {
  users: number;
  worker?: Worker;
  /** Boxed, because a promise would ask a Comlink proxy whether it is a promise itself. */
  ready: Promise<{ host: Host }>;
}

let shared: Shared | undefined;

function startWorker(): Worker {
  try {
    return new Worker(new URL('../../workers/timeline.worker.ts', import.meta.url), {
      type: 'module',
    });
  } catch {
    // A worker's script must be of the page's origin, but it may import one from a CDN.
    const script = JSON.stringify(new URL('../../workers/timeline.worker.ts', import.meta.url));
    const url = URL.createObjectURL(new Blob([`import ${script}`], { type: 'text/javascript' }));
    try {
      return new Worker(url, { type: 'module' });
    } finally {
      URL.revokeObjectURL(url);
    }
  }
}

function start(): Shared {
  let worker: Worker | undefined;
  const ready = new Promise<{ host: Host }>((resolve, reject) => {
    worker = startWorker();
    worker.onmessage = () => resolve({ host: wrap(worker!) as unknown as Host });
    worker.onerror = reject;
  }).catch(() => {
    worker?.terminate();
    return import('./host-in-page.js');
  });
  return { users: 0, worker, ready };
}

/** The host, for as long as `signal` lasts. Its methods may answer with promises. */
export function borrowHost(signal: AbortSignal): Promise<{ host: Host }> {
  const mine = (shared ??= start());
  mine.users++;
  signal.addEventListener('abort', () =>
    // One timeline often gives way to the next at once, and can then keep the worker.
    queueMicrotask(() => {
      if (--mine.users > 0) return;
      mine.worker?.terminate();
      shared = undefined;
    }),
  );
  return mine.ready;
}
