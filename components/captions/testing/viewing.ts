// Puts a player on the page, and reads what its view shows.
import axe from 'axe-core';
import { once, textUrl } from '../../../src/engine/testing/playing.js';
import { AuraPlayer } from '../../index.js';
import tenHours from '../fixtures/ten-hours.webm?url';

/** By default it plays ten hours of a 16:9 picture. */
export async function mount(source, properties = {}, size = [640, 360]) {
  const player = Object.assign(new AuraPlayer(), { src: tenHours, ...properties });
  if (source) player.timeline = textUrl(source);
  // An error that is listened for is not logged.
  player.addEventListener('aura-error', () => {});
  Object.assign(player.style, { width: `${size[0]}px`, height: `${size[1]}px` });
  await once(document.body.appendChild(player), 'loadedmetadata');
  if (source) await player.engine.ready.catch(() => {});
  await player.updateComplete;
  const view = player.shadowRoot.querySelector('.view');
  const all = (selector) => [...view.shadowRoot.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((each) => each.textContent);
  return { player, view, all, texts };
}

export const violationsIn = async (element) =>
  (await axe.run(element)).violations.map(({ id, nodes }) => `${id}: ${nodes[0].failureSummary}`);
