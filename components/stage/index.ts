// `aura-player/stage`: defines `<aura-stage>`.
import { define } from '../define.js';
import { AuraStage } from './aura-stage.js';

export { AuraStage };

define('aura-stage', AuraStage);

declare global {
  interface HTMLElementTagNameMap {
    'aura-stage': AuraStage;
  }
}
