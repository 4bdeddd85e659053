import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function dmx(options: DeviceOptions<'dmx'>): Adapter {
  return options;
}
