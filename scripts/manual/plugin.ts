// A Vite plugin that puts the manual at `manual/`, beside the playground whose samples it plays.
import { join, resolve } from 'node:path';
import { normalizePath, type Connect, type Plugin, type ViteDevServer } from 'vite';
import { respond } from '../../src/toolchain/respond.js';
import { buildManual, type Scripts } from './build.js';
import { root } from './pages.js';

const ENTRIES: Scripts = {
  player: resolve(root, 'components/index.ts'),
  stage: resolve(root, 'components/stage/index.ts'),
  theme: resolve(root, 'scripts/manual/theme/page.ts'),
};

const SOURCES = ['docs', 'scripts/manual/theme', 'README.md', 'CONTRIBUTING.md', 'SECURITY.md'].map(
  (path) => join(root, path),
);

/** The event on which `theme/page.ts` reloads its page. */
const CHANGED = 'manual:changed';

const mapEntries = (urlOf: (path: string, name: string) => string): Scripts => ({
  player: urlOf(ENTRIES.player, 'player'),
  stage: urlOf(ENTRIES.stage, 'stage'),
  theme: urlOf(ENTRIES.theme, 'theme'),
});

/** Builds the manual at its first request, and again after one of its files has changed. */
function serveManual({ config, watcher, hot }: ViteDevServer): Connect.NextHandleFunction {
  const outDir = join(config.cacheDir, 'manual');
  const scripts = mapEntries((path) => `@fs/${normalizePath(path).replace(/^\//, '')}`);
  let built: Promise<void> | undefined;
  watcher.add(SOURCES);
  watcher.on('all', (_, path) => {
    if (!SOURCES.some((source) => path.startsWith(source))) return;
    built = undefined;
    hot.send(CHANGED);
  });
  return (request, response, next) => {
    // The pages' links are relative, so the folder's URL must end in a slash.
    if (/^\/manual(\?|$)/.test(request.originalUrl!)) {
      response.writeHead(302, { location: '/manual/' }).end();
      return;
    }
    // Parsing removes each `..`, so the path stays inside the folder.
    const path = new URL(request.url!, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    built ??= buildManual(outDir, scripts);
    built.then(() => respond(request, response, path, join(outDir, path)), next);
  };
}

export function manual(): Plugin {
  const builtName = (name: string): string => `assets/manual-${name}.js`;
  return {
    name: 'manual',
    configureServer(server) {
      server.middlewares.use('/manual/', serveManual(server));
    },
    buildStart() {
      if (this.environment.mode !== 'build') return;
      for (const [name, id] of Object.entries(ENTRIES))
        this.emitFile({
          type: 'chunk',
          id,
          fileName: builtName(name),
          preserveSignature: 'allow-extension',
        });
    },
    async writeBundle({ dir }) {
      await buildManual(
        join(dir!, 'manual'),
        mapEntries((_, name) => builtName(name)),
      );
    },
  };
}
