import type { Adapter } from './adapter.js';
import type { DeviceOptions } from './rig.js';

export function homeAssistant(options: DeviceOptions<'home-assistant'>): Adapter {
  return options;
}
