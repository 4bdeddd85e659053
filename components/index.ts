// `aura-player`: defines the elements.
import { AuraLyrics } from './aura-lyrics.js';
import { AuraPlayer } from './aura-player.js';
import { define } from './define.js';

export type * from '../src/engine/index.js';
export type { Granularity } from '../src/playback/line.js';
export type { View } from './aura-player.js';
export type { Labels } from './view/view-element.js';
export { AuraLyrics, AuraPlayer };

define('aura-lyrics', AuraLyrics);
define('aura-player', AuraPlayer);

declare global {
  interface HTMLElementTagNameMap {
    'aura-lyrics': AuraLyrics;
    'aura-player': AuraPlayer;
  }
}
