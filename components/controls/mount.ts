// Puts the controls into a player.
import type { AuraPlayer } from '../aura-player.js';

export declare function mountControls(
  player: AuraPlayer,
  frame: HTMLElement,
  signal: AbortSignal,
): void;
