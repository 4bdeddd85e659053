// The transcript's search field, with its count and its buttons.
import { element, inner } from '../view/dom.js';
import type { TextEdit, ViewContext } from '../view/context.js';
import type { ListEdit } from '../view/list-edit.js';
import { Matches } from './matches.js';
import { Translations } from './translations.js';

export interface SearchListener {
  /** The line from which a new search looks for its first match. */
  readonly currentLine: number;
  /** Called when the user has searched, or has gone to another match. */
  searchChanged(): void;
  /** Called when the matches have changed by themselves, as a translation has come. */
  matchesChanged(): void;
}

export class SearchBar {
  readonly element: HTMLElement;
  /** Made at the first search, as most readers never need it. */
  index?: Matches;
  /** The chosen match, if there are any. */
  current?: number;
  /** Counts the changes to the matches and to the chosen one. */
  revision = 0;
  readonly #field = document.createElement('input');
  readonly #count = inner('span', 'count');
  readonly #buttons: HTMLButtonElement[];
  readonly #translations: Translations;

  constructor(
    private readonly context: ViewContext,
    private readonly texts: readonly string[],
    private readonly listener: SearchListener,
  ) {
    const { label } = context;
    this.#translations = new Translations(context, (edit) => {
      this.#updateMatches(edit);
      listener.matchesChanged();
    });
    const field = Object.assign(this.#field, { type: 'search', dir: 'auto', spellcheck: false });
    field.placeholder = label('search', 'Search');
    // Chrome reports a text field with no name or ID as an issue of the page.
    field.name = 'search';
    field.enterKeyHint = 'search';
    field.setAttribute('aria-label', label('searchTranscript', 'Search the transcript'));
    field.addEventListener('input', () => this.#search());
    field.addEventListener('keydown', (event) => this.#onKey(event));
    // What is typed here is no shortcut of a player or a page.
    for (const type of ['keydown', 'keyup'] as const)
      field.addEventListener(type, (event) => {
        if (event.key.length === 1) event.stopPropagation();
      });
    this.#count.setAttribute('role', 'status');
    this.#buttons = [
      this.#button('previous', label('previousMatch', 'Previous match'), -1),
      this.#button('next', label('nextMatch', 'Next match'), 1),
    ];
    const lens = inner('span', 'lens');
    this.element = element('div', 'search', lens, field, this.#count, ...this.#buttons);
  }

  /** The matches take in an edit of the lines, and the chosen one stays chosen. */
  applyEdit(edit: TextEdit): void {
    this.#translations.applyEdit(edit);
    this.#updateMatches(edit);
    if (this.#field.value && this.#translations.isStale)
      this.#translations.update().catch(this.context.engine.views.fail);
  }

  #updateMatches(edit: ListEdit): void {
    if (this.index) this.#show(this.index.applyEdit(edit, this.current));
  }

  #button(className: string, name: string, step: number): HTMLButtonElement {
    const button = document.createElement('button');
    button.className = className;
    button.title = name;
    button.setAttribute('aria-label', name);
    button.hidden = true;
    button.addEventListener('click', () => this.#step(step));
    return button;
  }

  #onKey(event: KeyboardEvent): void {
    // These keys also end an input method's composition, which Safari marks only by this code.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.key === 'Enter') this.#step(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape' && this.#field.value) {
      this.#field.value = '';
      this.#search();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #search(): void {
    const translations = this.#translations;
    if (this.#field.value && translations.isStale) {
      translations
        .update()
        .then(() => this.#search())
        .catch(this.context.engine.views.fail);
      return;
    }
    this.index ??= new Matches(this.texts, translations.texts);
    const index = this.index;
    index.find(this.#field.value);
    this.#choose(index.count > 0 ? index.firstFrom(this.listener.currentLine) : undefined);
  }

  #step(by: number): void {
    const count = this.index?.count;
    if (count) this.#choose((this.current! + by + count) % count);
  }

  #choose(match: number | undefined): void {
    this.#show(match);
    this.listener.searchChanged();
  }

  #show(match: number | undefined): void {
    this.current = match;
    this.revision++;
    const count = this.#countText();
    // Writing it again would have a screen reader say it again.
    if (this.#count.textContent !== count) this.#count.textContent = count;
    for (const button of this.#buttons) button.hidden = match === undefined;
  }

  #countText(): string {
    const { label } = this.context;
    if (this.current === undefined)
      return this.#field.value.trim() ? label('noMatches', 'No matches') : '';
    return label('matchCount', '{current} of {total}')
      .replace('{current}', (this.current + 1).toLocaleString())
      .replace('{total}', this.index!.count.toLocaleString());
  }
}
