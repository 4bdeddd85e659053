// The page's handle on the compiler's worker.
import { wrap } from 'comlink';
import type { Compiler } from './compiler.worker.js';

export const compiler = wrap<Compiler>(
  new Worker(new URL('./compiler.worker.ts', import.meta.url), { type: 'module' }),
);
