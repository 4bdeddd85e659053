// A network namespace with other people's receivers in it: OLA, tshark's dissectors and oscdump.
// Nothing that is sent inside it can reach the machine's own network.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { findOnPath, launchOptions } from '../../scripts/browser.js';

const PROGRAMS = ['olad', 'ola_recorder', 'tshark', 'oscdump', 'ip', 'ss', 'nsenter', 'setpriv'];

/** OLA's sACN plugin wants an interface other than loopback. Both ends of this one stay inside. */
const INTERFACES = [
  'link set dev lo up',
  'link add name near type veth peer name far',
  'address add 192.0.2.1/24 dev near',
  'link set dev near up',
  'link set dev far up',
].join('\n');

/** Some of these would take over a USB interface that is plugged into the machine. */
const UNWANTED_PLUGINS =
  `dummy espnet ftdidmx gpio karate kinet milinst opendmx openpixelcontrol osc
  pathport renard sandnet shownet spi stageprofi uartdmx usbdmx usbserial`.split(/\s+/);

/** Why it cannot be made here, if it cannot. */
export function obstacle() {
  if (process.getuid?.() !== 0) return 'Only root can make a network namespace for the receivers.';
  const missing = PROGRAMS.filter((name) => !findOnPath(name));
  if (missing.length > 0) return `PATH lacks ${missing.join(', ')}. Run .ci/install-receivers.`;
  const trial = spawnSync('unshare', ['--net', 'ip', '-batch', '-'], { input: INTERFACES });
  if (trial.status !== 0) return `No network namespace can be made here: ${trial.stderr}`.trim();
}

export const until = (read) => expect.poll(read, { timeout: 30_000, intervals: [50] });

export async function lightingNetwork() {
  const folder = mkdtempSync(join(tmpdir(), 'aura-lighting-'));
  const children = [];
  let browser;

  function launch(command, ...words) {
    const child = spawn(command, words, { cwd: folder });
    const started = { child, out: '', err: '', closed: once(child, 'close') };
    child.stdout.on('data', (chunk) => (started.out += chunk));
    child.stderr.on('data', (chunk) => (started.err += chunk));
    children.push(started);
    return started;
  }

  const holder = launch('unshare', '--net', 'sh', '-c', 'echo made && exec cat');
  await until(() => holder.out).toContain('made');
  const inside = [`--net=/proc/${holder.child.pid}/ns/net`];
  const start = (...words) => launch('nsenter', ...inside, ...words);
  const run = (...words) => String(execFileSync('nsenter', [...inside, ...words]));
  const listening = (port) => until(() => run('ss', '-Hltun')).toContain(`:${port} `);
  execFileSync('nsenter', [...inside, 'ip', '-batch', '-'], { input: INTERFACES });

  return {
    folder,
    start,
    run,

    /** Gives a way to read the frames that OLA has taken for a universe, each as its 512 levels. */
    async ola(universes) {
      const settings = mkdtempSync(join(folder, 'ola-'));
      chmodSync(folder, 0o755);
      chmodSync(settings, 0o777);
      for (const name of UNWANTED_PLUGINS)
        writeFileSync(join(settings, `ola-${name}.conf`), 'enabled = false\n');
      // It refuses to run as root.
      const nobody = ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'];
      start(...nobody, 'olad', '-c', settings, '--no-http', '--no-register-with-dns-sd');
      for (const port of [9010, 5568, 6454]) await listening(port);
      const devices = run('ola_dev_info');
      for (const [protocol, numbers] of Object.entries(universes)) {
        const [, device] = new RegExp(`Device (\\d+): ${protocol}`).exec(devices);
        numbers.forEach((universe, port) =>
          run('ola_patch', '--input', '-d', device, '-p', port, '-u', universe),
        );
      }
      const record = join(folder, 'ola.txt');
      writeFileSync(record, '');
      start('ola_recorder', '--record', record, '-u', Object.values(universes).flat().join());
      return (universe) =>
        [...readFileSync(record, 'utf8').matchAll(/^(\d+) ([\d,]+)\n/gm)]
          .filter(([, number]) => +number === universe)
          .map(([, , levels]) => levels.split(',').map(Number));
    },

    /** Gives a way to read these fields of each UDP packet so far. */
    async tshark(fields, device = 'lo') {
      const tshark = start(
        ...['tshark', '-n', '-l', '-i', device, '-f', 'udp', '-T', 'fields'],
        ...['--enable-heuristic', 'acn', '--enable-heuristic', 'osc_udp'],
        ...['-o', 'acn.dmx_enable:TRUE', ...fields.flatMap((field) => ['-e', field])],
      );
      await until(() => tshark.err).toContain('Capture started');
      return () =>
        tshark.out
          .split('\n')
          .slice(0, -1)
          .map((line) => Object.fromEntries(line.split('\t').map((text, i) => [fields[i], text])));
    },

    /** Gives a way to read the messages so far, without their times. */
    async oscdump(port) {
      const dump = start('oscdump', '-L', port);
      await listening(port);
      return () => dump.out.match(/(?<= )\/.*/g) ?? [];
    },

    /** Playwright speaks to the browser through pipes, which need no network. */
    async newPage() {
      const { executablePath, args } = launchOptions();
      const script = join(folder, 'browser');
      writeFileSync(script, `#!/bin/sh\nexec nsenter ${inside} "$AURA_BROWSER" "$@"\n`, {
        mode: 0o755,
      });
      const env = { ...process.env, AURA_BROWSER: executablePath };
      browser ??= await chromium.launch({ executablePath: script, args, env });
      return browser.newPage();
    },

    async close() {
      await browser?.close();
      for (const { child } of children) child.kill();
      await Promise.all(children.map(({ closed }) => closed));
      rmSync(folder, { recursive: true });
    },
  };
}
