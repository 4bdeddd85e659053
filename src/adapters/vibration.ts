import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function vibration(options: DeviceOptions<'vibration'>): Adapter {
  return options;
}
