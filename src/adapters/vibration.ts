// Haptic pulses on a phone's own motor, through the Vibration API.
import type { Adapter } from './adapter.js';
import { checkOptions, type DeviceOptions } from './rig.js';

const LONGEST_MS = 10_000;
/** A touch counts as a gesture only when it ends, a mouse or a key when it goes down. */
const GESTURES = ['pointerdown', 'pointerup', 'keydown'];

const touched = (): boolean => navigator.userActivation?.hasBeenActive !== false;

export function vibration(options: DeviceOptions<'vibration'> = {}): Adapter {
  const { name = 'Vibration', latency = 0.02 } = checkOptions('vibration', options);
  return {
    name,
    latency,
    unsupported:
      typeof globalThis.navigator?.vibrate === 'function'
        ? undefined
        : 'This needs the Vibration API, which Chrome on Android has',
    // The browser refuses to vibrate until the page has had a gesture, and any gesture will do.
    connect({ signal, reconnect }) {
      if (touched()) return true;
      for (const type of GESTURES)
        addEventListener(type, () => touched() && reconnect(), { signal, capture: true });
      return false;
    },
    // The motor has one strength. A hidden page is refused, which is no fault of the device.
    pulse(seconds, strength) {
      navigator.vibrate(strength > 0 ? Math.min(LONGEST_MS, Math.round(1000 * seconds)) : 0);
    },
  };
}
