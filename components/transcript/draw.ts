// Draws `<aura-transcript>`.
import type { AuraTranscript } from '../aura-transcript.js';
import type { Drawing, Showing } from '../view/view-element.js';

export declare function draw(showing: Showing, host: AuraTranscript): Drawing | undefined;
