// Draws `<aura-captions>`.
import type { AuraCaptions } from '../aura-captions.js';
import type { Drawing, Showing } from '../view/view-element.js';

export declare function draw(showing: Showing, host: AuraCaptions): Drawing | undefined;
