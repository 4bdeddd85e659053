// Serves and builds the playground and the manual. The package itself is built by scripts/build.ts.
import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { hideLitBanner } from './scripts/lit-banner-plugin.js';
import { manual } from './scripts/manual/plugin.js';
import { modelFiles } from './scripts/model-plugin.js';
import { wat } from './scripts/wat-plugin.js';

const PAGES = ['index', 'pages/course', 'pages/music', 'pages/karaoke'];

export default defineConfig({
  root: 'demo',
  publicDir: '../public',
  base: './',
  plugins: [wat(), modelFiles(), hideLitBanner(), manual()],
  // A dependency that is found only when a worker starts would reload the page.
  optimizeDeps: { entries: ['**/*.html', '**/*.worker.ts'] },
  resolve: { tsconfigPaths: true },
  server: { host: '127.0.0.1' },
  build: {
    outDir: '../playground',
    emptyOutDir: true,
    chunkSizeWarningLimit: 700,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: PAGES.map((page) => resolve(import.meta.dirname, 'demo', `${page}.html`)),
    },
  },
  worker: { format: 'es', plugins: () => [wat()] },
});
