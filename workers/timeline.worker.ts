// The worker that loads timelines and follows the clock for every engine of a page.
import { expose } from 'comlink';
import { host } from '../src/engine/host.js';

// Where no worker can start, the page imports this file and uses the host itself.
export { host };
if ('WorkerGlobalScope' in globalThis) {
  expose(host);
  postMessage('ready');
}
