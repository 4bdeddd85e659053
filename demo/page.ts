// The playground: puts its parts together, and opens what the visitor last had, or else the demo.
import 'aura-player';
import 'aura-player/stage';
import { mountAlignment } from './align/bar.js';
import { byId, make } from './dom.js';
import { EXAMPLES } from './examples.js';
import { takeFiles } from './files.js';
import { mountShare } from './share.js';
import { note, noted, recall } from './storage.js';
import { mountStrip } from './strip/strip.js';
import { OWN, Studio } from './studio.js';
import { shownPane, showPane } from './tabs.js';
import { mountTapping } from './tap/pane.js';
import { reportPlayFailure, toast } from './toast.js';

const player = document.querySelector('aura-player')!;
const studio = new Studio(player);
const unmute = byId('unmute');

// A visitor's own show names fixtures of its own, which the stage hangs when the rig has no lamps.
const rigs = {
  examples: player.rig,
  own: { devices: [{ type: 'vibration' as const }, { type: 'gamepad' as const }] },
};
studio.on('opened', () => {
  player.rig = studio.id === OWN ? rigs.own : rigs.examples;
});
player.addEventListener('aura-error', ({ detail }) => toast(detail.error.message));
mountAlignment(studio, mountStrip(studio));
mountShare(studio);
takeFiles(studio, mountTapping(studio));
mountEditorWhenShown();

function mountEditorWhenShown(): void {
  const load = (): Promise<void> =>
    import('./editor/editor.js').then(
      ({ mountEditor }) => mountEditor(studio),
      ({ message }: Error) => {
        toast(`The editor could not be loaded: ${message}`);
        mountEditorWhenShown();
      },
    );
  byId('source').addEventListener('shown', load, { once: true });
}

/** A browser that allows no sound before a click gets the song silently, and a button. */
async function play(): Promise<void> {
  try {
    await player.play();
  } catch (error) {
    if ((error as Error).name !== 'NotAllowedError') return reportPlayFailure(error as Error);
    player.muted = true;
    await player.play().then(
      () => {
        unmute.hidden = false;
      },
      () => {
        player.muted = false;
      },
    );
  }
}

unmute.onclick = () => {
  player.muted = false;
};
player.addEventListener('volumechange', () => {
  unmute.hidden ||= !player.muted;
});

const choices = Object.entries({
  ...EXAMPLES,
  [OWN]: { label: 'Your work', pane: 'source' as const },
}).map(([id, { label, pane }]) => {
  const onclick = async (): Promise<void> => {
    showPane(pane);
    await studio.open(id).then(play, () => toast(`${label} could not be fetched.`));
  };
  return make('button', { value: id, hidden: id === OWN, onclick }, label);
});
byId('examples').append(...choices);

studio.on('opened', async () => {
  for (const button of choices)
    button.setAttribute('aria-pressed', String(button.value === studio.id));
  choices.at(-1)!.hidden = (await recall('media')) === undefined;
  // On a phone the row is wider than the screen. `scrollIntoView()` would move the page too.
  const row = byId('examples');
  const chosen = choices.find(({ value }) => value === studio.id)!;
  row.scrollLeft = chosen.offsetLeft - row.offsetLeft - (row.clientWidth - chosen.offsetWidth) / 2;
});
studio.on('checked', () => {
  const errors = studio.checked.diagnostics.filter(({ severity }) => severity === 'error');
  byId('faults').textContent = errors.length > 0 ? String(errors.length) : '';
});

const { work = '', time = 0, pane } = noted('place') ?? {};
const isKnown = choices.some(({ value }) => value === work);
const isAtWork =
  isKnown && (work === OWN || (await recall(`source/${work}`)) !== undefined || pane === 'tap');
showPane((isKnown && pane) || 'stage');
await studio.open(isKnown ? work : 'karaoke');
if (isAtWork) player.currentTime = time;
else if (!matchMedia('(prefers-reduced-motion: reduce)').matches) void play();

for (const type of ['pagehide', 'visibilitychange']) {
  addEventListener(type, () =>
    note('place', { work: studio.id, time: player.currentTime, pane: shownPane() }),
  );
}
