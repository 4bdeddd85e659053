// Keeps an outlet open for each adapter that the page has attached or listed in its rig.
import type { Adapter } from '../../adapters/adapter.js';
import type { Rig } from '../../adapters/rig.js';
import { asAuraError, AuraError } from '../../document/error.js';
import type { MediaEngine } from '../engine.js';
import type { RigTrust } from './gate.js';
import { Outlet, type Surroundings } from './outlet.js';

export class Patch implements Surroundings {
  outlets: Outlet[] = [];
  rig?: Rig;
  trust: RigTrust;
  #source: MediaEngine['rig'];
  #rigged: Adapter[] = [];
  #closing: Promise<unknown> = Promise.resolve();

  /** `connected` is told of each outlet that has just become ready for its state. */
  constructor(
    private readonly engine: MediaEngine,
    readonly sleep: Surroundings['sleep'],
    private readonly connected: (outlet: Outlet) => void,
  ) {}

  get limited(): boolean {
    return this.rig?.flashLimit !== false;
  }

  changed(outlet: Outlet, fault: boolean): void {
    if (outlet.state === 'connected') this.connected(outlet);
    if (fault)
      this.engine.fail(new AuraError('device-failed', `${outlet.name}: ${outlet.problem}`));
    this.#announce();
  }

  /** Begins to open the engine's rig, if that is a new one. */
  follow(): void {
    if (this.engine.rig !== this.#source) void this.#load(this.engine.rig);
  }

  /** Brings the outlets into line with the engine. A detached engine has none. */
  update(): void {
    const { engine } = this;
    const adapters = new Set(engine.detached ? [] : [...this.#rigged, ...engine.adapters]);
    const leaving = this.outlets.filter(({ adapter }) => !adapters.delete(adapter));
    if (leaving.length + adapters.size === 0) return;
    this.#closing = Promise.all([this.#closing, ...leaving.map((outlet) => outlet.close())]).then(
      () => {},
    );
    const joining = [...adapters].map((adapter) => new Outlet(adapter, this));
    this.outlets = [...this.outlets.filter((outlet) => !leaving.includes(outlet)), ...joining];
    // A device needs its signals as punctually as a listener does.
    if (joining.length > 0) engine.heard.add('aura-signal');
    for (const outlet of joining) void outlet.start(this.#closing);
    this.#announce();
  }

  #announce(): void {
    this.engine.devices = [...this.outlets];
    this.engine.emit('aura-devices', { devices: this.engine.devices });
  }

  async #load(source: MediaEngine['rig']): Promise<void> {
    // A rig that is wrong, but speaks of trust, must not let through what it meant to keep out.
    let speaksOfTrust =
      typeof source === 'object' && /trust/i.test(Object.keys(source ?? {}).join());
    [this.#source, this.rig, this.#rigged] = [source, undefined, []];
    this.trust = source && (speaksOfTrust || typeof source === 'string') ? 'unknown' : undefined;
    if (!source) return;
    try {
      const { openRig } = await import('../../adapters/open-rig.js');
      const { rig, adapters } = await openRig(
        source,
        (text) => (speaksOfTrust = /trust/i.test(text)),
      );
      if (source !== this.#source) return;
      [this.rig, this.#rigged, this.trust] = [rig, adapters, rig.trust];
    } catch (cause) {
      if (source !== this.#source) return;
      if (!speaksOfTrust) this.trust = undefined;
      this.engine.fail(asAuraError(cause));
    }
    this.engine.changed();
  }
}
