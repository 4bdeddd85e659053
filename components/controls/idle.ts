// Over a picture: hides the controls while nobody uses them, and takes clicks on the picture.
import type { Deck } from './deck.js';

const IDLE_MS = 2500;

/** Sets `data-idle` on the frame. `busy` says whether the controls are in use. */
export function hideWhenIdle(deck: Deck, busy: () => boolean): void {
  const { frame, media, signal } = deck;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const mayHide = (): boolean => deck.hasPicture && deck.floats && !media.paused && !deck.failure;
  const setIdle = (idle: boolean): void => {
    if (frame.hasAttribute('data-idle') === idle) return;
    frame.toggleAttribute('data-idle', idle);
    deck.changed();
  };
  const wake = (): void => {
    clearTimeout(timer);
    setIdle(false);
    if (mayHide()) timer = setTimeout(() => setIdle(mayHide() && !busy()), IDLE_MS);
  };
  let could = false;
  deck.onChange(() => {
    const can = mayHide() && !busy();
    if (can !== could) wake();
    could = can;
  });

  /** A touch that brings the controls back does no more, nor does a click that closes a menu. */
  let spent = false;
  const onDown = (event: PointerEvent): void => {
    spent =
      (event.pointerType !== 'mouse' && frame.hasAttribute('data-idle')) ||
      frame.querySelector('[aria-expanded="true"]') !== null;
  };
  // On the window, to come before the menu's own listener there.
  addEventListener('pointerdown', onDown, { signal, capture: true, passive: true });
  for (const type of ['pointerdown', 'pointermove', 'keydown', 'focusin', 'focusout'])
    frame.addEventListener(type, wake, { signal, passive: true });
  frame.addEventListener('pointerleave', () => frame.hasAttribute('data-idle') || wake(), {
    signal,
  });
  media.addEventListener('click', () => spent || deck.togglePlay(), { signal });
  media.addEventListener('dblclick', () => deck.toggleFullscreen(), { signal });
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    frame.removeAttribute('data-idle');
  });
}
