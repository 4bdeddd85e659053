// The small indicators under the lamps: the beat, the haptic pulse and the pins.
import { textOf } from '../../src/document/model.js';
import type { BeatDetail } from '../../src/engine/events.js';
import { element, inner, setState } from '../view/dom.js';
import type { Label } from './lamps.js';
import { steady } from './steady.js';

export interface Indicator<Values extends unknown[]> {
  element: HTMLElement;
  show(...values: Values): void;
}

const MOST_DOTS = 12;

/** A dot steps along the bar, and goes out when the beats stop coming. */
export function beatIndicator(label: Label, signal: AbortSignal): Indicator<[BeatDetail]> {
  const row = (length: number): HTMLElement[] => Array.from({ length }, () => inner('i', ''));
  const dots = inner('span', 'dots', ...row(4));
  const text = inner('span', '', label('beat', 'Beat'));
  const draw = steady((now: BeatDetail | undefined) => {
    const grid = now && (parseInt(textOf(now.node.fields.grid) ?? '') || 4);
    const count = Math.min(MOST_DOTS, grid ?? dots.children.length);
    if (count !== dots.children.length) dots.replaceChildren(...row(count));
    [...dots.children].forEach((dot, i) =>
      dot.classList.toggle('active', now !== undefined && i === (now.beat - 1) % count),
    );
    text.textContent = now ? `${now.bar}.${now.beat}` : label('beat', 'Beat');
  }, signal);
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));
  return {
    element: element('div', 'beat', dots, text),
    show(now) {
      draw(now);
      clearTimeout(timer);
      // Long enough for the next beat at a quarter of the speed.
      timer = setTimeout(() => draw(undefined), (4.5 * 60_000) / now.bpm);
    },
  };
}

export function pulseIndicator(
  label: Label,
  signal: AbortSignal,
): Indicator<[seconds: number, strength: number]> {
  const pulse = element('div', 'pulse', inner('i', ''), label('haptic', 'Haptic'));
  const draw = steady((strength: number) => {
    setState(pulse, 'active', strength > 0);
    pulse.style.setProperty('--level', String(strength));
  }, signal);
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));
  return {
    element: pulse,
    show(seconds, strength) {
      clearTimeout(timer);
      draw(seconds > 0 ? strength : 0);
      if (seconds > 0) timer = setTimeout(draw, Math.min(2 ** 31 - 1, 1000 * seconds), 0);
    },
  };
}

export function pinIndicator(
  pins: number[],
  label: Label,
  signal: AbortSignal,
): Indicator<[Map<number, number>]> {
  const leds = new Map(
    pins.map((pin) => {
      const led = element('span', 'pin', inner('i', ''), String(pin));
      return [pin, Object.assign(led, { role: 'img' })];
    }),
  );
  return {
    element: inner(
      'div',
      'pins',
      pins.length > 0 && inner('span', '', label('pins', 'Pins')),
      ...leds.values(),
    ),
    show: steady((levels) => {
      for (const [pin, led] of leds) {
        const level = levels.get(pin) ?? 0;
        setState(led, 'active', level > 0);
        led.style.setProperty('--level', String(level));
        led.ariaLabel = `${pin}: ${Math.round(level * 100)}%`;
      }
    }, signal),
  };
}
