import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function lampArray(options: DeviceOptions<'lamparray'>): Adapter {
  return options;
}
