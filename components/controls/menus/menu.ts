// What a menu tells the bar. A new menu is a file beside this one, and a row in index.ts.
import type { TemplateResult } from 'lit/html.js';
import type { Deck } from '../deck.js';

export interface Item {
  text: string;
  /** Shown after the text, more faintly. */
  note?: string;
  /** Present on an item that is one of a choice. */
  checked?: boolean;
  /** Present on an item that is a switch. */
  on?: boolean;
  /** Shown under the text, beside a dot whose colour follows `name`. The note is then the action. */
  state?: { name: string; text: string; detail?: string };
  /** Absent from an item that is only there to be read. */
  choose?(): void;
}

export interface Section {
  title: string;
  /** Shown after the title, and announced when it changes. */
  value?: string;
  /** Lays the items side by side, and keeps the menu open as they are tried. */
  inline?: boolean;
  /** Keeps the menu open as a list's items are chosen. */
  staysOpen?: boolean;
  items: Item[];
}

export interface Menu {
  /** Whether there is anything to choose. If not, the bar has no button for it. */
  offered(deck: Deck): boolean;
  name(deck: Deck): string;
  /** What its button shows. */
  face(deck: Deck): TemplateResult | string;
  sections(deck: Deck): Section[];
}

/** In place of a list to choose from, something to read. */
export interface Panel extends Omit<Menu, 'sections'> {
  panel(deck: Deck): TemplateResult;
}
