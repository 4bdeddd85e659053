// How late an event is on the media clock: ours, the browser's own cues, and the two ways of polling.
import type { AuraPlayer } from '../components/index.js';
import { serve } from '../scripts/site.js';
import { wav } from '../scripts/wav.js';
import { launch, openPage } from './browser.js';
import type { Row } from './row.js';

const CONTENDERS = ['ours', 'cuechange', 'requestAnimationFrame', 'timeupdate'] as const;
type Contender = (typeof CONTENDERS)[number];

const ROUNDS = 3;
/** Uneven gaps of 60 to 140 ms, so that no contender can fall into step with the cues. */
const TIMES = Array.from({ length: 100 }, (_, i) => (500 + 100 * i + ((i * i * 37) % 41)) / 1000);
const SECONDS = 11;

/** Runs in the page. Gives each cue's lateness in milliseconds, as `currentTime` reads in the handler. */
async function listen({
  contender,
  times,
}: {
  contender: Contender;
  times: number[];
}): Promise<number[]> {
  const media = document.querySelector('audio')!;
  const late: number[] = [];
  const note = (due: number): number => late.push((media.currentTime - due) * 1000);
  const poll = (): void => {
    while (times[late.length]! <= media.currentTime) note(times[late.length]!);
  };
  if (contender === 'ours') {
    const player = document.querySelector('aura-player') as AuraPlayer;
    player.addEventListener('aura-enter', ({ detail }) => note(detail.node.start));
    player.timeline = 'cues.aura';
    await player.engine.ready;
  } else if (contender === 'cuechange') {
    const track = media.addTextTrack('metadata');
    for (const time of times) track.addCue(new VTTCue(time, time + 0.05, ''));
    const noted = new Set<TextTrackCue>();
    track.oncuechange = () => {
      for (const cue of Array.from(track.activeCues!))
        if (!noted.has(cue) && noted.add(cue)) note(cue.startTime);
    };
  } else if (contender === 'timeupdate') media.ontimeupdate = poll;
  else {
    requestAnimationFrame(function frame() {
      poll();
      requestAnimationFrame(frame);
    });
  }
  await media.play();
  await new Promise((ended) => (media.onended = ended));
  return late;
}

export async function latenessBench(): Promise<Row[]> {
  const [site, browser] = await Promise.all([serve(), launch()]);
  site.routes['/tone.wav'] = wav(SECONDS, 48_000);
  site.routes['/cues.aura'] = TIMES.map((time, i) => `line/${i}::\n  time -> ${time}s+50ms\n`).join(
    '',
  );
  const html = `<script type="module" src="aura-player.js"></script>
    <aura-player view="none"><audio slot="media" src="tone.wav"></audio></aura-player>`;
  const samples = new Map<Contender, number[]>(CONTENDERS.map((contender) => [contender, []]));
  try {
    for (let round = 0; round < ROUNDS; round++) {
      for (const contender of CONTENDERS) {
        const page = await openPage(browser, site, html);
        samples.get(contender)!.push(...(await page.evaluate(listen, { contender, times: TIMES })));
        await page.close();
      }
    }
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }

  const [ours, native, ...polls] = CONTENDERS.map((name) => {
    const late = samples.get(name)!.sort((a, b) => a - b);
    const at = (share: number): number => late[Math.ceil(share * late.length) - 1]!;
    const [p50, p99] = [at(0.5), at(0.99)];
    const faults = `${ROUNDS * TIMES.length - late.length} missed, ${late.filter((ms) => ms < -1e-3).length} early`;
    return { name, p50, p99, faults, text: `${p50.toFixed(2)} / ${p99.toFixed(2)} ms` };
  });
  const what = 'Event lateness, p50 / p99';
  const beside = (peer: typeof ours & object): Pick<Row, 'what' | 'ours' | 'peer' | 'ratio'> => ({
    what,
    ours: ours!.text,
    peer: `${peer.name} ${peer.text}`,
    ratio: `${(ours!.p50 / peer.p50).toFixed(3)} / ${(ours!.p99 / peer.p99).toFixed(3)} of it`,
  });
  return [
    {
      ...beside(native!),
      budget: 'at most 0.5 / 1',
      met: ours!.p50 <= native!.p50 / 2 && ours!.p99 <= native!.p99,
    },
    ...polls.map((peer) => ({ ...beside(peer), budget: '' })),
    {
      what: `Of ${ROUNDS * TIMES.length} events`,
      ours: ours!.faults,
      peer: `cuechange ${native!.faults}`,
      ratio: '',
      budget: 'none',
      met: ours!.faults === '0 missed, 0 early',
    },
  ];
}
