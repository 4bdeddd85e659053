import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function gamepad(options: DeviceOptions<'gamepad'>): Adapter {
  return options;
}
