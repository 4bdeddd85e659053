// The tabs of the tools beside the player.
import { byId } from './dom.js';

export type Pane = 'stage' | 'source' | 'tap' | 'share';

const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
const paneOf = (tab: HTMLElement): Pane => tab.getAttribute('aria-controls') as Pane;

export function showPane(pane: Pane): void {
  for (const tab of tabs) {
    const isShown = paneOf(tab) === pane;
    tab.setAttribute('aria-selected', String(isShown));
    tab.tabIndex = isShown ? 0 : -1;
    byId(paneOf(tab)).hidden = !isShown;
  }
  byId(pane).dispatchEvent(new Event('shown'));
}

export const shownPane = (): Pane => tabs.map(paneOf).find((pane) => !byId(pane).hidden)!;

tabs.forEach((tab, i) => {
  tab.onclick = () => showPane(paneOf(tab));
  tab.onkeydown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const next = step && tabs.at((i + step) % tabs.length);
    if (!next) return;
    next.focus();
    next.click();
  };
});
