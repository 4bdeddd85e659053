// The part of `<aura-captions>` that is loaded on demand.
import { unsafeCSS } from '@lit/reactive-element';
import type { AuraCaptions } from '../aura-captions.js';
import { adopt } from '../view/adopt.js';
import type { Drawing, Showing } from '../view/view-element.js';
import wipe from '../view/wipe.css?inline';
import styles from './captions.css?inline';
import { cuesOf } from './cues.js';
import { captionLook, setCaptionLook, type CaptionLook } from './look.js';
import { Overlay } from './overlay.js';

const STYLES = unsafeCSS(wipe + styles);

export async function draw(showing: Showing, host: AuraCaptions): Promise<Drawing> {
  const cues = await cuesOf(showing);
  showing.signal.throwIfAborted();
  adopt(host, STYLES);
  return new Overlay(showing, cues, host.renderRoot);
}

export function look(change?: Partial<CaptionLook>): CaptionLook {
  setCaptionLook(change ?? {});
  return captionLook();
}
