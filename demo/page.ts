// The demo page: the player, the stage, and a rig of the devices that need no wiring.
import 'aura-player';
import 'aura-player/stage';

document.querySelector('aura-player')!.rig = {
  devices: [{ type: 'vibration' }, { type: 'gamepad' }],
};
