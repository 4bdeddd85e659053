import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function firmata(options: DeviceOptions<'firmata'>): Adapter {
  return options;
}
