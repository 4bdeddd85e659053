// `aura-player`: defines the elements.
import { AuraCaptions } from './aura-captions.js';
import { AuraLyrics } from './aura-lyrics.js';
import { AuraPlayer } from './aura-player.js';
import { AuraTranscript } from './aura-transcript.js';
import { define } from './define.js';

export type * from '../src/engine/index.js';
export type { Granularity } from '../src/playback/line.js';
export type { View } from './aura-player.js';
export type { CaptionLook } from './captions/look.js';
export type { Labels } from './view/view-element.js';
export { AuraCaptions, AuraLyrics, AuraPlayer, AuraTranscript };

define('aura-lyrics', AuraLyrics);
define('aura-captions', AuraCaptions);
define('aura-transcript', AuraTranscript);
define('aura-player', AuraPlayer);

declare global {
  interface HTMLElementTagNameMap {
    'aura-lyrics': AuraLyrics;
    'aura-captions': AuraCaptions;
    'aura-transcript': AuraTranscript;
    'aura-player': AuraPlayer;
  }
}
