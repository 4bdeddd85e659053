// A Vite plugin that turns off "Lit is in dev mode" on the dev server, and keeps Lit's other warnings.
import type { Plugin } from 'vite';

/** Lit prints no warning whose code is in this set. */
export const HIDE_LIT_BANNER = "globalThis.litIssuedWarnings = new Set(['dev-mode']);";

export function hideLitBanner(): Plugin {
  return {
    name: 'hide-lit-banner',
    apply: 'serve',
    transformIndexHtml: () => [{ tag: 'script', children: HIDE_LIT_BANNER, injectTo: 'head' }],
  };
}
