// The time from a cue to its arrival at a server on loopback, through the WLED adapter and from the
// browser's own cues, with the tab in view and hidden.
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { AuraPlayer } from '../components/index.js';
import { serve } from '../scripts/site.js';
import { wav } from '../scripts/wav.js';
import { launchPlain, type PlainBrowser, type Tab } from './plain-browser.js';
import type { Row } from './row.js';

const CONTENDERS = ['ours', 'cuechange'] as const;
type Contender = (typeof CONTENDERS)[number];

const ROUNDS = 2;
/** Uneven gaps of 30 to 110 ms, so that no contender can fall into step with the cues. */
const TIMES = Array.from({ length: 100 }, (_, i) => (500 + 70 * i + ((i * i * 37) % 41)) / 1000);
const SECONDS = 7.7;

/** A cue's colour is its number, in steps too small for the flash limit. */
const SHOW = `support::\n  events::\n${[0, ...TIMES]
  .map((time, i) => {
    const signal = `lights::colour(#0100${i.toString(16).padStart(2, '0')})`;
    return `    event/${i}::\n      trigger -> @time/${time}s\n      signal -> ${signal}\n`;
  })
  .join('')}`;
const cueOf = (message: string): number => Number(/\[\[1,0,(\d+)/.exec(message)?.[1] ?? 0) - 1;
const now = (): number => performance.timeOrigin + performance.now();

interface Trial {
  /** Each message, with the moment on the server's clock at which the media's was at zero. */
  sent: [message: string, zero: number][];
  /** Whether `document.hidden` was true, as each message left. */
  hidden: boolean[];
}

/** Runs in the page. */
async function play(setup: { contender: Contender; url: string; times: number[] }): Promise<Trial> {
  const { contender, url, times } = setup;
  const media = document.querySelector('audio')!;
  const socket = new WebSocket(`${url}/peer`);
  const reply = (): Promise<MessageEvent> => new Promise((heard) => (socket.onmessage = heard));
  await reply();
  // The quickest of many round trips sets the page's clock against the server's.
  let [quickest, skew] = [Infinity, 0];
  for (let i = 0; i < 100; i++) {
    const before = performance.now();
    socket.send('time');
    const { data } = await reply();
    const trip = performance.now() - before;
    if (trip < quickest) [quickest, skew] = [trip, Number(data) - before - trip / 2];
  }

  if (contender === 'ours') {
    const player = document.querySelector('aura-player') as AuraPlayer;
    player.timeline = 'show.aura';
    await player.engine.ready;
    player.rig = { devices: [{ type: 'wled', url, latency: 0 }] };
    while (player.engine.devices[0]?.state !== 'connected')
      await new Promise((changed) => player.addEventListener('aura-devices', changed));
  } else {
    const track = media.addTextTrack('metadata');
    for (const [i, time] of times.entries())
      track.addCue(new VTTCue(time, times[i + 1] ?? time + 1, String(i + 1)));
    track.oncuechange = () => {
      for (const { text } of Array.from(track.activeCues!) as VTTCue[])
        socket.send(`{"seg":{"fx":0,"col":[[1,0,${text}]]},"tt":0}`);
    };
  }

  const trial: Trial = { sent: [], hidden: [] };
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (message: string) {
    trial.sent.push([message, performance.now() + skew - media.currentTime * 1000]);
    trial.hidden.push(document.hidden);
    send.call(this, message);
  };
  await media.play();
  await new Promise((ended) => (media.onended = ended));
  return trial;
}

/** Runs in the page. A throttled tab wakes its timers once a second. */
async function isThrottled(): Promise<boolean> {
  const start = performance.now();
  for (let i = 0; i < 2; i++) await new Promise((woken) => setTimeout(woken, 5));
  return document.hidden && performance.now() - start > 900;
}

/** Puts another tab in front, and gives that. */
async function hide(browser: PlainBrowser, page: Tab): Promise<Tab> {
  const cover = await browser.open('about:blank');
  for (const start = now(); now() - start < 15_000;)
    if (await page.evaluate(isThrottled)) return cover;
  throw new Error('The browser did not hide the tab and throttle its timers.');
}

async function listen(arrivals: Map<number, number>): Promise<WebSocketServer> {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket) => {
    socket.send('{"state":{"seg":[{"id":0}]}}');
    socket.on('message', (data) => {
      const [at, text] = [now(), String(data)];
      if (text === 'p') socket.send('pong');
      else if (text === 'time') socket.send(String(at));
      else if (!arrivals.has(cueOf(text))) arrivals.set(cueOf(text), at);
    });
  });
  await new Promise((listening) => server.once('listening', listening));
  return server;
}

interface Arrival {
  /** In milliseconds. */
  late: number;
  /** Whether a newer colour came in its place. */
  overtaken: boolean;
}

function summary(arrivals: Arrival[]): { p50: number; p99: number; text: string } {
  const late = arrivals.map((each) => each.late).sort((a, b) => a - b);
  const at = (share: number): number => late[Math.ceil(share * late.length) - 1]!;
  const [p50, p99] = [at(0.5), at(0.99)];
  const overtaken = arrivals.filter((each) => each.overtaken).length;
  return { p50, p99, text: `${p50.toFixed(2)} / ${p99.toFixed(2)} ms, ${overtaken} overtaken` };
}

export async function signalsBench(): Promise<Row[]> {
  const arrivals = new Map<number, number>();
  const [site, server, browser] = await Promise.all([serve(), listen(arrivals), launchPlain()]);
  const url = `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
  Object.assign(site.routes, {
    // Silence, since a tab that can be heard is spared the throttling.
    '/silence.wav': wav(SECONDS, 48_000).fill(0, 44),
    '/show.aura': SHOW,
    '/': `<!doctype html><link rel="icon" href="data:,">
      <script type="module" src="aura-player.js"></script>
      <aura-player view="none"><audio slot="media" src="silence.wav"></audio></aura-player>`,
  });

  async function measure(contender: Contender, hidden: boolean): Promise<Arrival[]> {
    const page = await browser.open(site.url);
    // A tab that has never played is not allowed to start while hidden.
    await page.evaluate(async () => {
      const media = document.querySelector('audio')!;
      await media.play();
      media.pause();
      media.currentTime = 0;
    });
    const cover = hidden ? await hide(browser, page) : undefined;
    arrivals.clear();
    const trial = await page.evaluate(play, { contender, url, times: TIMES });
    await Promise.all([page.close(), cover?.close()]);
    if (trial.hidden.includes(!hidden)) throw new Error('The tab changed its visibility.');
    const zeros = new Map(trial.sent.toReversed().map(([text, zero]) => [cueOf(text), zero]));
    // A cue that never came is as late as the next one that did, so that dropping it gains nothing.
    return TIMES.map((time, i) => {
      const came = [...arrivals.keys()].find((cue) => cue >= i);
      const late =
        came === undefined ? Infinity : arrivals.get(came)! - zeros.get(came)! - time * 1000;
      return { late, overtaken: came !== i };
    });
  }

  const rows: Row[] = [];
  try {
    for (const hidden of [false, true]) {
      const late: Record<Contender, Arrival[]> = { ours: [], cuechange: [] };
      for (let round = 0; round < ROUNDS; round++)
        for (const each of CONTENDERS) late[each].push(...(await measure(each, hidden)));
      const [ours, peer] = [summary(late.ours), summary(late.cuechange)];
      rows.push({
        what: `Cue to server, tab ${hidden ? 'hidden' : 'visible'}, p50 / p99`,
        ours: ours.text,
        peer: `cuechange ${peer.text}`,
        ratio: `${(ours.p50 / peer.p50).toFixed(3)} / ${(ours.p99 / peer.p99).toFixed(3)} of it`,
        budget: '',
      });
    }
  } finally {
    await Promise.all([browser.close(), site.close()]);
    server.close();
  }
  return rows;
}
