// Hands the cues to a native text track while the browser shows the video apart from the page.
import { lastAtOrBefore } from '../view/search.js';
import type { Showing } from '../view/view-element.js';
import type { Cues } from './cues.js';
import { nativeCues } from './native-cue.js';

/** How many cues are asked of the worker at a time. */
const BATCH = 200;

const PRESENTATION_EVENTS = [
  'enterpictureinpicture',
  'leavepictureinpicture',
  'webkitbeginfullscreen',
  'webkitendfullscreen',
  'webkitpresentationmodechanged',
];

/** A track can never be removed, so each video gets one for each language, and it is used again. */
const tracks = new WeakMap<HTMLMediaElement, Map<string, TextTrack>>();
/** The tracks that a view is filling. A second view of the same text leaves it to the first. */
const held = new WeakSet<TextTrack>();

function isApart(media: HTMLMediaElement & { webkitPresentationMode?: string }): boolean {
  const { fullscreenElement, pictureInPictureElement } = media.getRootNode() as Document;
  return (
    media === fullscreenElement ||
    media === pictureInPictureElement ||
    (media.webkitPresentationMode ?? 'inline') !== 'inline'
  );
}

function trackOf(media: HTMLMediaElement, label: string, lang: string): TextTrack {
  const own = tracks.get(media) ?? new Map<string, TextTrack>();
  tracks.set(media, own);
  if (!own.has(lang)) own.set(lang, media.addTextTrack('captions', label, lang));
  return own.get(lang)!;
}

export class Mirror {
  /** Lasts while the video is apart and the offset stays the same. */
  #spell?: { life: AbortController; offset: number };

  constructor(
    private readonly source: Showing,
    private readonly cues: Cues,
    changed: () => void,
  ) {
    const { engine, signal } = source;
    const look = (): void => {
      this.refresh();
      changed();
    };
    for (const type of PRESENTATION_EVENTS) engine.media.addEventListener(type, look, { signal });
    document.addEventListener('fullscreenchange', look, { signal });
    signal.addEventListener('abort', () => this.#spell?.life.abort());
    this.refresh();
  }

  /** Whether the browser draws the captions, and so the page must not. */
  get showing(): boolean {
    return this.#spell !== undefined;
  }

  refresh(): void {
    const { media, offset } = this.source.engine;
    const apart = isApart(media);
    if (apart && offset === this.#spell?.offset) return;
    this.#spell?.life.abort();
    this.#spell = apart ? { life: new AbortController(), offset } : undefined;
    if (!this.#spell) return;
    this.#fill(offset, this.#spell.life.signal).catch((error: Error) => {
      if (error.name !== 'AbortError') console.error(error);
    });
  }

  /** Adds every cue, those due soonest first, as the page may be asleep by the time of the rest. */
  async #fill(offset: number, signal: AbortSignal): Promise<void> {
    const { engine, label } = this.source;
    const { starts, lang } = this.cues;
    const track = trackOf(engine.media, label('captions', 'Captions'), lang);
    if (held.has(track)) return;
    held.add(track);
    const added: VTTCue[] = [];
    signal.addEventListener('abort', () => {
      for (const cue of added.reverse()) track.removeCue(cue);
      track.mode = 'disabled';
      held.delete(track);
    });
    track.mode = 'showing';
    const first = Math.max(0, lastAtOrBefore(starts, engine.media.currentTime - offset) - 8);
    const numbers = Array.from(starts, (_, i) => (first + i) % starts.length);
    for (let at = 0; at < numbers.length; at += BATCH) {
      const batch = await this.cues.fetch(numbers.slice(at, at + BATCH));
      signal.throwIfAborted();
      for (const cue of batch.flatMap(nativeCues)) {
        if (cue.endTime + offset <= 0) continue;
        cue.endTime += offset;
        cue.startTime = Math.max(0, cue.startTime + offset);
        track.addCue(cue);
        added.push(cue);
      }
    }
  }
}
