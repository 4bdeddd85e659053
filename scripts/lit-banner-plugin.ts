// A Vite plugin that turns off "Lit is in dev mode" on the dev server, and keeps Lit's other warnings.
import type { Plugin } from 'vite';

export function hideLitBanner(): Plugin {
  return {
    name: 'hide-lit-banner',
    apply: 'serve',
    // Lit prints no warning whose code is in this set.
    transformIndexHtml: () => [
      {
        tag: 'script',
        children: "globalThis.litIssuedWarnings = new Set(['dev-mode']);",
        injectTo: 'head',
      },
    ],
  };
}
