import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function blink1(options: DeviceOptions<'blink1'>): Adapter {
  return options;
}
