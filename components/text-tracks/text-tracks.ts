// One model of a player's text tracks: those of its timeline, its `<track>` elements and its stream.
import { loadScript } from '../../src/document/load-script.js';
import { textOf, type TimedNode } from '../../src/document/model.js';
import type { Captions, CaptionTrack } from '../../src/engine/caption-track.js';
import type { EngineTimeline } from '../../src/engine/engine-timeline.js';
import type { MediaEngine } from '../../src/engine/engine.js';
import type { Engine, LoadOptions } from '../../src/engine/members.js';
import { srcOf } from '../../src/engine/moved-media.js';
import type { TextChoice, TextSource } from '../../src/engine/view-link.js';
import { followTimeline } from '../follow-timeline.js';
import { chooseTrack, freeId, isSameLanguage, ORIGINAL } from './choice.js';
import { holdsCaptions, ownNativeTracks } from './elements.js';
import { originsOf } from './origins.js';
import { linesOf, TrackText } from './track-text.js';

/** What the model needs of its player. */
export interface TracksOwner {
  readonly element: TracksPlayer;
  readonly engine: MediaEngine;
  /** The `<track>` that was loaded as the timeline, if the player was given no other. */
  original(): HTMLTrackElement | undefined;
  originalAddress(): string | undefined;
  /** Its other `<track>` elements. */
  elements(): HTMLTrackElement[];
  /** The `translation` that the page has asked for, if any. */
  wanted(): string | undefined;
}

export interface TracksPlayer extends HTMLElement {
  readonly timeline: unknown;
  readonly controls: boolean;
  readonly atlas: string;
  readonly encoding: string;
  readonly headers: Record<string, string> | undefined;
  view: string;
  translation: string;
}

type Source = HTMLTrackElement | TextTrack;

interface Entry extends Omit<CaptionTrack, 'failed'> {
  source?: Source;
}

interface Opened {
  text: TrackText;
  /** The address that it was opened from. */
  src?: string;
  life: AbortController;
  pairing?: Pairing;
}

/** A file's lines as translations in a timeline. */
interface Pairing {
  timeline: EngineTimeline;
  locale: string;
  /** Those of the nodes, once they have been sent. */
  paths: string[];
  isAdded: boolean;
}

const loadTranslations = (): Promise<typeof import('../../src/document/translations.js')> =>
  loadScript(() => import('../../src/document/translations.js'));

const isElement = (source: Source): source is HTMLTrackElement => 'track' in source;
const kindOf = ({ kind }: Source): CaptionTrack['kind'] =>
  kind === 'captions' ? 'captions' : 'subtitles';

export class TextTracks implements Captions, Omit<TextSource<Engine>, 'list'> {
  tracks: readonly CaptionTrack[] = [];
  /** The lines of a `kind="chapters"` track. */
  chapters: TimedNode[] = [];
  #entries: Entry[] = [];
  readonly #opened = new Map<Source, Opened>();
  /** What the loaded timeline has. */
  #own?: { hasText: boolean; locales: string[] };
  /** The locales under which tracks were added to the timeline, and so are not its own. */
  readonly #pairedLocales = new Set<string>();
  /** The native track that the stream or the page last switched on. */
  #nativeDefault?: TextTrack;
  #chapterSource?: string;
  #viewBeforeOff = '';
  #announced = '';

  constructor(
    private readonly owner: TracksOwner,
    private readonly signal: AbortSignal,
  ) {
    const { engine } = owner;
    const update = (): void => this.update();
    for (const type of ['addtrack', 'removetrack', 'change'])
      engine.media.textTracks.addEventListener(type, update, { signal });
    engine.views.onChange(update, signal);
    signal.addEventListener('abort', () => {
      for (const source of this.#opened.keys()) this.#close(source);
    });
    followTimeline(engine, (timeline, current) => this.#readTimeline(timeline, current), signal);
  }

  get track(): string | null {
    return this.#isOff ? null : (this.#choose()?.id ?? null);
  }

  set track(id: string | null) {
    const entry = this.#entries.find((each) => each.id === id);
    if (id !== null && !entry) {
      const known = this.#entries.map((each) => `"${each.id}"`).join(', ') || 'none';
      throw new RangeError(`There is no text track "${id}"; there are ${known}.`);
    }
    const text = entry?.source && this.#opened.get(entry.source)?.text;
    const { element, engine } = this.owner;
    if (text?.engine.error) text.load();
    else if (id === ORIGINAL && engine.error) engine.reload();
    if (id === null) {
      if (!this.#isOff) this.#viewBeforeOff = element.view;
      element.view = 'none';
      return;
    }
    element.translation = id;
    if (this.#isOff) element.view = this.#viewBeforeOff;
  }

  textFor(wanted: string | undefined, showsBoth: boolean): TextChoice<Engine> {
    const { engine } = this.owner;
    const entry = this.#choose(wanted);
    if (!entry?.source) return { engine, translation: wanted ?? this.owner.wanted() };
    const opened = this.#open(entry.source);
    const { pairing } = opened;
    const isPaired = pairing?.isAdded && pairing.timeline === engine.timeline;
    const original = this.#entries.find(({ id }) => id === ORIGINAL);
    if (showsBoth && isPaired && !isSameLanguage(entry.language, original?.language ?? ''))
      return { engine, translation: pairing.locale };
    // The original is still worth reading when its translation cannot be loaded.
    if (showsBoth && original && opened.text.engine.status === 'failed')
      return { engine, translation: undefined };
    return { engine: opened.text.engine, translation: undefined };
  }

  /** Brings the list, the native tracks and what is loaded into line with the player. */
  update(): void {
    if (this.signal.aborted) return;
    const elements = this.owner.elements();
    const natives = this.#nativeTracks(elements);
    for (const [source, { src }] of this.#opened) {
      const isCurrent = isElement(source)
        ? elements.includes(source) && srcOf(source) === src
        : natives.includes(source);
      if (!isCurrent) this.#close(source);
    }
    this.#entries = this.#list(elements.filter(holdsCaptions), natives);
    // A player that shows neither text nor controls leaves captions to the browser.
    if (this.owner.element.controls || !this.#isOff) this.#takeOver(elements, natives);
    const chosen = this.#choose()?.source;
    if (chosen && isElement(chosen)) this.#open(chosen);
    for (const entry of this.#entries) this.#pair(entry).catch(this.owner.engine.views.fail);
    this.#readChapters(elements.filter(({ kind }) => kind === 'chapters'));
    this.#announce();
  }

  get #isOff(): boolean {
    return this.owner.element.view.toLowerCase() === 'none';
  }

  /** The languages into which the timeline came translated. */
  get #ownLocales(): string[] {
    return (this.#own?.locales ?? []).filter((id) => !this.#pairedLocales.has(id.toLowerCase()));
  }

  #choose(wanted = this.owner.wanted()): Entry | undefined {
    if (wanted !== undefined) return chooseTrack(this.#entries, wanted);
    const original = this.#entries.find(({ id }) => id === ORIGINAL);
    if (this.owner.original()?.default) return original;
    return (
      this.#entries.find(({ source }) => source && isElement(source) && source.default) ??
      original ??
      this.#entries.find(({ source }) => source && source === this.#nativeDefault)
    );
  }

  #nativeTracks(elements: HTMLTrackElement[]): TextTrack[] {
    const ofFiles = [this.owner.original(), ...elements].map((element) => element?.track);
    return [...this.owner.engine.media.textTracks].filter(
      (track) => holdsCaptions(track) && !ownNativeTracks.has(track) && !ofFiles.includes(track),
    );
  }

  #list(elements: HTMLTrackElement[], natives: TextTrack[]): Entry[] {
    const others: Entry[] = [];
    const add = (entry: Omit<Entry, 'id'>): void => {
      const taken = others.map(({ id }) => id);
      others.push({ ...entry, id: freeId(entry.language, taken) });
    };
    for (const source of elements) {
      const { label, srclang: language } = source;
      add({ source, label, language, kind: kindOf(source), origin: 'element' });
    }
    // A `<track>` replaces the timeline's translation into its language.
    const replaced = others.map(({ id }) => id.toLowerCase());
    for (const id of this.#ownLocales)
      if (!replaced.includes(id.toLowerCase()))
        others.push({ id, label: '', language: id, kind: 'subtitles', origin: 'timeline' });
    for (const source of natives) {
      const { label, language } = source;
      add({ source, label, language, kind: kindOf(source), origin: 'stream' });
    }
    return [...this.#originalEntry(), ...others];
  }

  #originalEntry(): Entry[] {
    const { timeline, status } = this.owner.engine;
    const element = this.owner.original();
    const hasText = this.#own?.hasText ?? status !== 'empty';
    if (!element && !hasText) return [];
    return [
      {
        id: ORIGINAL,
        label: element?.label ?? '',
        language: element?.srclang || (textOf(timeline?.meta.lang) ?? ''),
        kind: element ? kindOf(element) : 'subtitles',
        origin: element ? 'element' : 'timeline',
      },
    ];
  }

  /** The browser draws nothing. A stream loads cues only for a track that is not disabled. */
  #takeOver(elements: HTMLTrackElement[], natives: TextTrack[]): void {
    for (const element of [this.owner.original(), ...elements])
      if (element && holdsCaptions(element) && element.track.mode === 'showing')
        element.track.mode = 'hidden';
    this.#nativeDefault = natives.find(({ mode }) => mode === 'showing') ?? this.#nativeDefault;
    const chosen = this.#choose()?.source;
    const switchesStream = natives.some((track) => track === chosen);
    for (const track of natives) {
      // A hidden track that the page only reads is left alone, unless it is in the chosen one's way.
      const mayStay = track.mode === 'hidden' && !switchesStream;
      const mode = track === chosen || mayStay ? 'hidden' : 'disabled';
      if (track.mode !== mode) track.mode = mode;
    }
  }

  #open(source: Source): Opened {
    const known = this.#opened.get(source);
    if (known) return known;
    const life = new AbortController();
    const src = isElement(source) ? srcOf(source) : undefined;
    const { element } = this.owner;
    const options = (): LoadOptions => ({
      encoding: element.encoding,
      headers: this.#headersFor(src),
    });
    const given = isElement(source) ? srcOf(source) : source;
    const text = new TrackText(this.owner.engine, given, options, life.signal);
    const opened = { text, src, life };
    this.#opened.set(source, opened);
    text.engine.views.onChange(() => this.owner.engine.redraw(), life.signal);
    return opened;
  }

  /** The player's headers may hold a token, which is for the origin of its timeline only. */
  #headersFor(src: string | undefined): LoadOptions['headers'] {
    const { element } = this.owner;
    const origins = originsOf(element.timeline ?? this.owner.originalAddress());
    return originsOf(src).some((origin) => origins.includes(origin)) ? element.headers : undefined;
  }

  #close(source: Source): void {
    const opened = this.#opened.get(source);
    if (!opened) return;
    this.#opened.delete(source);
    opened.life.abort();
    this.#unpair(opened);
  }

  /** A node cannot be removed, so each gives way to one with no time and no text. */
  #unpair(opened: Opened): void {
    const { engine } = this.owner;
    const { pairing } = opened;
    opened.pairing = undefined;
    if (!pairing?.paths.length || pairing.timeline !== engine.timeline || this.signal.aborted)
      return;
    const fields = { locale: pairing.locale };
    engine
      .append(pairing.paths.map((path) => ({ path, class: 'translation', fields })))
      .catch(engine.views.fail);
  }

  /** Adds a file's lines to the timeline, so that they can stand under the lines they translate. */
  async #pair({ id, source }: Entry): Promise<void> {
    const { engine } = this.owner;
    const { timeline } = engine;
    const opened = source && isElement(source) ? this.#opened.get(source) : undefined;
    if (!opened?.text.engine.timeline || !timeline || !this.#own?.hasText) return;
    // Under one locale, the timeline's own translation would be shown in place of the file's.
    const isTaken = this.#ownLocales.some((own) => own.toLowerCase() === id.toLowerCase());
    const locale = isTaken ? `${id}-x-track` : id;
    if (opened.pairing?.timeline === timeline && opened.pairing.locale === locale) return;
    this.#unpair(opened);
    const pairing: Pairing = { timeline, locale, paths: [], isAdded: false };
    opened.pairing = pairing;
    this.#pairedLocales.add(locale.toLowerCase());
    const [{ translationsOf }, originals, lines] = await Promise.all([
      engine.views.retry(loadTranslations, opened.life.signal),
      linesOf(timeline),
      opened.text.lines(),
    ]);
    if (timeline !== engine.timeline || opened.pairing !== pairing) return;
    const nodes = translationsOf(originals, locale, lines);
    pairing.paths = nodes.map(({ path }) => path);
    await engine.append(nodes);
    pairing.isAdded = true;
    this.owner.engine.redraw();
  }

  #readTimeline(timeline: EngineTimeline | undefined, signal: AbortSignal): void {
    this.#own = undefined;
    if (![...this.#opened.values()].some(({ pairing }) => pairing && pairing.timeline === timeline))
      this.#pairedLocales.clear();
    this.update();
    if (!timeline) return;
    let rows = 0;
    const note = (locales: string[]): void => {
      if (signal.aborted) return;
      this.#own = { hasText: rows > 0, locales };
      this.update();
    };
    timeline.text.outline().then(({ starts, locales }) => {
      rows = starts.length;
      note(locales);
    }, this.owner.engine.views.fail);
    timeline.text.onEdit(({ added, removed, outline }) => {
      rows += added - removed;
      note(outline.locales);
    }, signal);
  }

  /** Of several, the one in the language that is showing, else the default, else the first. */
  #readChapters(elements: HTMLTrackElement[]): void {
    const language = this.#choose()?.language ?? '';
    const element =
      elements.find(({ srclang }) => isSameLanguage(srclang, language)) ??
      elements.find((each) => each.default) ??
      elements[0];
    const src = element && srcOf(element);
    if (src === this.#chapterSource) return;
    this.#chapterSource = src;
    const lines = element ? this.#open(element).text.lines() : Promise.resolve([]);
    lines.then((chapters) => {
      if (src !== this.#chapterSource) return;
      this.chapters = chapters;
      this.owner.engine.redraw();
    }, this.owner.engine.views.fail);
  }

  #announce(): void {
    const tracks = this.#entries.map(({ source, ...entry }) => {
      const engine = source ? this.#opened.get(source)?.text.engine : this.owner.engine;
      return { ...entry, failed: engine?.status === 'failed' };
    });
    const state = JSON.stringify([tracks, this.track]);
    if (state === this.#announced) return;
    this.#announced = state;
    this.tracks = tracks;
    this.owner.engine.redraw();
    this.owner.engine.emit('aura-captions', { tracks, track: this.track });
  }
}
