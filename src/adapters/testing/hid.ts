// A stand-in for `navigator.hid`, with the rules of the WebHID spec on opening and on report ids.

const fault = (name) => new DOMException(name, name);

export class StandInDevice {
  opened = false;
  plugged = true;
  /** Reports never finish. */
  stuck = false;
  /** The name of the error that opening, or sending, gives. */
  refuses = {};
  /** Each is the report's id, then its data. */
  sent = [];

  /** `features` gives the data of each report that can be read, by id. */
  constructor({ vendorId = 1, productId = 1, collections = [], features = {} }) {
    Object.assign(this, { vendorId, productId, collections, features });
  }

  async open() {
    if (this.opened) throw fault('InvalidStateError');
    if (this.refuses.open) throw fault(this.refuses.open);
    this.opened = true;
  }

  async close() {
    await Promise.resolve();
    this.opened = false;
  }

  async sendFeatureReport(id, data) {
    await this.#check(id);
    if (!ArrayBuffer.isView(data)) throw new TypeError('Not a BufferSource');
    this.sent.push([id, ...data]);
  }

  async receiveFeatureReport(id) {
    await this.#check(id);
    return new DataView(Uint8Array.of(id, ...this.features[id]).buffer);
  }

  async #check(id) {
    if (!this.opened) throw fault('InvalidStateError');
    if (id === 0) throw new TypeError('This device uses report ids');
    if (this.refuses.send) throw fault(this.refuses.send);
    if (this.stuck) await new Promise(() => {});
  }
}

export class StandInHid extends EventTarget {
  /** What the user picks in the chooser. With none, they cancel it. */
  choice = [];
  refused = false;
  filters;

  constructor(granted = []) {
    super();
    this.granted = granted;
  }

  async getDevices() {
    if (this.refused) throw fault('SecurityError');
    return this.granted.filter(({ plugged }) => plugged);
  }

  async requestDevice({ filters }) {
    if (this.refused) throw fault('SecurityError');
    this.filters = filters;
    this.granted.push(...this.choice);
    return this.choice;
  }

  plug(device) {
    device.plugged = true;
    this.dispatchEvent(Object.assign(new Event('connect'), { device }));
  }

  unplug(device) {
    device.plugged = device.opened = false;
    this.dispatchEvent(Object.assign(new Event('disconnect'), { device }));
  }
}
