// `aura preview`: plays two local files in the browser, and follows each save.
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { asAuraError, AuraError } from '../../document/error.js';
import { formatDiagnostic } from '../../document/report.js';
import { bundleOf, type Bundle } from '../bundle.js';
import { digestOf } from '../digest.js';
import { Disk } from '../disk.js';
import { isTimedText } from '../media-types.js';
import { PreviewRig } from '../preview/rig.js';
import { servePreview } from '../preview/server.js';
import { print, sayDiagnostics, type Terminal } from '../terminal.js';
import type { SourceOptions } from '../translations.js';
import { untilStopped } from '../until-stopped.js';
import { watch } from '../watch.js';
import { takesSources, toPort } from './arguments.js';

interface Options extends SourceOptions {
  port: number;
  track?: string;
  rig?: string;
}

async function run(given: string[], options: Options, terminal: Terminal): Promise<void> {
  const [media, timeline] = given.map((path) => resolve(terminal.cwd, path)) as [string, string];
  const first = new Disk(terminal.cwd);
  const missing = [media, timeline].find((path) => !first.stampOf(path));
  if (missing) throw new AuraError('not-found', `${first.nameOf(missing)} does not exist.`);
  if (first.isFolder(media) || isTimedText(media) || /\.(atom|hami)$/i.test(media)) {
    const message = `${first.nameOf(media)} is not audio or video. Give the media first, and then the timeline.`;
    throw new AuraError('bad-argument', message);
  }
  // This file is built into dist/lib/.
  const scripts = dirname(dirname(fileURLToPath(import.meta.url)));
  const server = await servePreview(media, scripts, options.port);
  const { origin } = new URL(server.url);
  const origins = [origin, origin.replace('127.0.0.1', 'localhost')];
  const rig =
    options.rig === undefined
      ? undefined
      : new PreviewRig(resolve(terminal.cwd, options.rig), origins, terminal);
  let good: Bundle | undefined;

  async function compile(disk: Disk): Promise<void> {
    const version = digestOf(JSON.stringify(disk.stampOf(media) ?? 0)).slice(0, 8);
    const show = (report: string, failed: boolean): void =>
      server.show(
        {
          title: `${basename(media)} · ${basename(timeline)}`,
          media: `media/${encodeURIComponent(basename(media))}?${version}`,
          timeline:
            good &&
            `timeline/${encodeURIComponent(good.entry)}?${digestOf(...good.files.values()).slice(0, 8)}`,
          track: options.track,
          signals: good?.signals,
          hasText: good?.hasText,
          rig: rig?.forPage,
          report,
          failed,
        },
        good?.files,
      );
    try {
      await rig?.update(disk);
      good = await bundleOf(timeline, disk, options);
      sayDiagnostics(terminal, good.diagnostics);
      show(good.diagnostics.map(formatDiagnostic).join('\n\n'), false);
    } catch (error) {
      const { diagnostics, message } = asAuraError(error);
      show(diagnostics.map(formatDiagnostic).join('\n\n') || message, true);
      throw error;
    }
  }

  async function serve(signal: AbortSignal | undefined): Promise<void> {
    try {
      await rig?.update(first);
      await print(terminal, [`${server.url}\n`]);
      await watch(compile, { ...terminal, signal });
    } finally {
      server.close();
      await rig?.close();
    }
  }

  // Only lights need anything done on Ctrl-C.
  await (rig ? untilStopped(terminal, serve) : serve(terminal.signal));
}

export function preview(command: Command, terminal: Terminal): void {
  takesSources(command)
    .description('play a timeline in the browser, and reload it at each save')
    .argument('<media>', 'an audio or video file, or an HLS playlist')
    .argument('<timeline>', 'a source, a compiled file or a project')
    .option('--track <id>', 'the work to take from a collection (default: its first)')
    .option('--rig <file>', 'a rig to play on, with a bridge for its network devices')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any that is free)', toPort)
    .action((media: string, timeline: string, options: Partial<Options>) =>
      run([media, timeline], { port: 0, ...options }, terminal),
    );
}
