// Reads a `.hami`: names, text and fields, each decoded when it is asked for.
import { isFields, type About } from '../document/model.js';
import { Container, utf8 } from './container.js';
import type { Shape } from './layout.js';

export class Hami extends Container {
  readonly about: About;
  readonly #recordStarts = this.column('ROFF');
  readonly #records = this.bytes('RECS');
  readonly #stringStarts = this.column('SOFF');
  readonly #strings = this.bytes('STRS');
  readonly #decoded = new Map<number, string>();
  #at = 0;

  constructor(bytes: Uint8Array, name: string) {
    super(bytes, 'HAMI', name);
    this.about = this.#parse(utf8.decode(this.bytes('ABOU')));
    const { meta, entities } = this.about;
    if (![meta, entities].every((part) => part && isFields(part)))
      throw this.damaged('it has no description');
  }

  get count(): number {
    return this.#recordStarts.length - 1;
  }

  /** A collection has no nodes of its own, and no `.atom`. */
  get isCollection(): boolean {
    return this.has('LIST');
  }

  /** Whether the work or any of its nodes may have a field with this key. */
  mentions(key: string): boolean {
    return key in this.about.meta || utf8.decode(this.#strings).includes(`"${key}":`);
  }

  /** The part of a node's path that follows its parent's. */
  nameOf(node: number): string {
    this.#at = this.#recordStarts[node]!;
    return this.#string(this.#varint());
  }

  /** A new object each time, so that whoever receives it may change it. */
  shapeOf(node: number): Shape {
    this.nameOf(node);
    const shape = this.#parse<Shape>(this.#string(this.#varint() >>> 1));
    const { type, fields = {}, windows = [] } = shape;
    if (typeof type === 'string' && fields && Array.isArray(windows) && windows.every(Boolean)) {
      return shape;
    }
    throw this.damaged('a record cannot be read');
  }

  textOf(node: number): string | undefined {
    this.nameOf(node);
    if (this.#varint() % 2 === 0) return undefined;
    return utf8.decode(this.#records.subarray(this.#at, this.#recordStarts[node + 1]));
  }

  #varint(): number {
    let value = 0;
    for (let shift = 0, byte = 128; byte > 127 && shift < 32; shift += 7) {
      byte = this.#records[this.#at++]!;
      value |= (byte & 127) << shift;
    }
    return value;
  }

  #string(index: number): string {
    let text = this.#decoded.get(index);
    if (text === undefined) {
      const [start, end] = [this.#stringStarts[index], this.#stringStarts[index + 1]];
      if (start === undefined || end === undefined) throw this.damaged('a string is missing');
      this.#decoded.set(index, (text = utf8.decode(this.#strings.subarray(start, end))));
    }
    return text;
  }

  #parse<T>(json: string): T {
    try {
      if (json.startsWith('{')) return JSON.parse(json) as T;
    } catch {
      // Reported below, as is JSON that is no object.
    }
    throw this.damaged('a record cannot be read');
  }
}
