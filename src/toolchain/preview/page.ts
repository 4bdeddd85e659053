// The page of `aura preview`. All that comes from the user's files reaches it later, as data.
import type { Rig } from '../../adapters/rig.js';

/** What the server tells the page, at once and after each change. */
export interface State {
  title: string;
  media: string;
  /** The last timeline that compiled. */
  timeline?: string;
  track?: string;
  signals?: boolean;
  hasText?: boolean;
  rig?: Rig;
  /** The diagnostics of the last compile, as a terminal shows them. */
  report: string;
  failed: boolean;
}

export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>aura preview</title>
<link rel="icon" href="data:,">
<style>
  body { margin: 0; background: #0d0b14; color: #f4f1ff; font-family: system-ui, sans-serif; color-scheme: dark }
  main { display: flex; flex-direction: column; gap: 1rem; box-sizing: border-box; height: 100dvh; padding: clamp(.75rem, 2.5vw, 1.5rem) }
  h1 { margin: 0; font-size: 1rem; overflow-wrap: anywhere }
  div { display: grid; flex: 1; grid-auto-columns: minmax(0, 1fr); grid-auto-rows: minmax(0, 1fr); gap: 1rem; min-height: 0 }
  aura-stage { height: auto }
  pre { max-height: 30dvh; margin: 0; padding: 1rem; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; border-radius: 12px; background: #2b2410; color: #ffe9a8 }
  pre.failed { background: #3a1220; color: #ffc9d4 }
  pre:empty, ul:empty { display: none }
  ul { margin: 0; padding: .75rem 1rem; border-radius: 12px; background: #3a1220; color: #ffc9d4; list-style: none; overflow-wrap: anywhere }
  @media (min-width: 50rem) { div { grid-auto-flow: column } }
  div.lights-only { grid: minmax(0, 1fr) auto / minmax(0, 1fr) }
  .lights-only aura-stage { order: -1 }
</style>
<main>
  <h1></h1>
  <div><aura-player id="player" controls></aura-player><aura-stage for="player" hidden></aura-stage></div>
  <ul aria-label="Devices with a problem" aria-live="polite"></ul>
  <pre role="status" tabindex="0"></pre>
</main>
<script type="module">
  import './player/aura-player.js';
  import './player/aura-stage.js';

  const [player, stage, heading, problems, report] = ['aura-player', 'aura-stage', 'h1', 'ul', 'pre'].map((name) => document.querySelector(name));
  player.addEventListener('aura-devices', ({ detail }) => {
    const faulty = detail.devices.filter(({ problem }) => problem);
    problems.replaceChildren(...faulty.map(({ name, problem }) => Object.assign(document.createElement('li'), { textContent: name + ': ' + problem })));
  });
  // Audio with no text has nothing to show, so the stage takes its room.
  let isLightShow = false;
  function arrange() {
    const lightsOnly = isLightShow && !player.media.videoWidth;
    if (lightsOnly === player.parentElement.classList.contains('lights-only')) return;
    player.parentElement.classList.toggle('lights-only', lightsOnly);
    if (lightsOnly) player.setAttribute('view', 'none');
    else player.removeAttribute('view');
  }
  player.addEventListener('loadedmetadata', arrange);
  const changes = new EventSource('changes');
  changes.onmessage = ({ data }) => {
    const state = JSON.parse(data);
    heading.textContent = document.title = state.title;
    if (player.src !== state.media) {
      const { currentTime, paused } = player;
      Object.assign(player, { src: state.media, currentTime });
      if (!paused) player.play();
    }
    Object.assign(player, { track: state.track, timeline: state.timeline });
    if (JSON.stringify(player.rig ?? null) !== JSON.stringify(state.rig ?? null)) player.rig = state.rig;
    stage.hidden = !state.signals;
    isLightShow = Boolean(state.signals && !state.hasText);
    arrange();
    Object.assign(report, { textContent: state.report, className: state.failed ? 'failed' : '' });
  };
  changes.onerror = () => Object.assign(report, { textContent: 'The preview has stopped.', className: 'failed' });
</script>
`;
