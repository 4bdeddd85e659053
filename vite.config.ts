// Serves the demo. The package itself is built by scripts/build.ts.
import { defineConfig } from 'vite';
import { wat } from './scripts/wat-plugin.js';

export default defineConfig({
  root: 'demo',
  publicDir: '../public',
  base: './',
  plugins: [wat()],
  resolve: { tsconfigPaths: true },
  server: { host: '127.0.0.1' },
  worker: { format: 'es', plugins: () => [wat()] },
});
