import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function wled(options: DeviceOptions<'wled'>): Adapter {
  return options;
}
