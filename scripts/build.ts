// Builds dist/, or the folder given as an argument:
// the self-contained script for plain pages, and lib/ for bundlers and Node.
import { chmodSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, type Plugin } from 'vite';
import { wat } from './wat-plugin.js';

const root = resolve(import.meta.dirname, '..');
const { dependencies, version } = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));

/**
 * Makes the worker an entry of the same build, so that it shares chunks with the page and each is
 * downloaded once. The `new Worker(new URL(...))` form stays, as bundlers look for it.
 */
function workerAsEntry(): Plugin {
  return {
    name: 'worker-as-entry',
    enforce: 'pre',
    transform: (code, id) =>
      id.endsWith('/spawn.ts')
        ? {
            code: code.replace(
              /new URL\('[^']*\.worker\.ts', import\.meta\.url\)/g,
              'AURA_WORKER_URL',
            ),
            map: null,
          }
        : undefined,
    renderChunk: (code) =>
      code.includes('AURA_WORKER_URL')
        ? {
            code: code.replaceAll(
              'AURA_WORKER_URL',
              'new URL("./aura-worker.js", import.meta.url)',
            ),
            map: null,
          }
        : undefined,
  };
}

async function bundle(
  outDir: string,
  entry: Record<string, string>,
  standalone: boolean,
): Promise<void> {
  const isDependency = (id: string): boolean =>
    id.startsWith('node:') ||
    Object.keys(dependencies).some((name) => `${id}/`.startsWith(`${name}/`));
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [wat(), workerAsEntry()],
    define: { AURA_VERSION: JSON.stringify(version) },
    build: {
      outDir,
      target: ['es2022', 'safari16.4'],
      minify: standalone,
      cssMinify: true,
      license: standalone && { fileName: 'THIRD-PARTY-LICENSES.md' },
      lib: { entry: { ...entry, 'aura-worker': 'workers/timeline.worker.ts' }, formats: ['es'] },
      rolldownOptions: {
        external: standalone ? [] : isDependency,
        preserveEntrySignatures: 'allow-extension',
        output: {
          minify: standalone,
          comments: !standalone,
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
        },
      },
    },
  });
}

const out = process.argv[2] ?? 'dist';
await bundle(out, { 'aura-player': 'components/index.ts' }, true);
await bundle(
  `${out}/lib`,
  {
    index: 'components/index.ts',
    engine: 'src/engine/index.ts',
    timeline: 'src/loading/index.ts',
    compiler: 'src/compiler/index.ts',
    aura: 'src/toolchain/bin.ts',
  },
  false,
);
chmodSync(resolve(root, out, 'lib/aura.js'), 0o755);
