// Serves and builds the playground. The package itself is built by scripts/build.ts.
import { defineConfig } from 'vite';
import { wat } from './scripts/wat-plugin.js';

export default defineConfig({
  root: 'demo',
  publicDir: '../public',
  base: './',
  plugins: [wat()],
  resolve: { tsconfigPaths: true },
  server: { host: '127.0.0.1' },
  build: { outDir: '../playground', emptyOutDir: true, chunkSizeWarningLimit: 700 },
  worker: { format: 'es', plugins: () => [wat()] },
});
