// Keeps the cues of the moment over the picture.
import { inner } from '../view/dom.js';
import { Pace } from '../view/pace.js';
import { lastAtOrBefore } from '../view/search.js';
import type { Drawing, Showing } from '../view/view-element.js';
import { CueBox } from './cue-box.js';
import type { Cue, Cues } from './cues.js';
import { captionLook, watchCaptionLook, type CaptionLook } from './look.js';
import { Mirror } from './mirror.js';
import { pictureIn, textSizeFor } from './picture.js';
import { rises, type Scene } from './placement.js';

/** How many cues are held ready, so that none waits for the worker at its start. */
const AHEAD = 16;
/** Of more cues than this at once, the latest show. */
const MOST = 32;
/** The sizes tried in turn when the cues do not fit in the picture. */
const SHRINKS = [0.85, 0.7, 0.5].map((share) => `max(${share}em, 10px)`);
/** With text smaller than this, in pixels, a picture has no row to spare for a speaker's name. */
const CRAMPED = 15;

export class Overlay implements Drawing {
  readonly #picture = inner('div', 'picture');
  /** Has the size of what the controls leave clear, which can be observed where a variable cannot. */
  readonly #clear = inner('div', 'clear');
  readonly #stage = inner('div', 'stage', this.#clear, this.#picture);
  readonly #shown = new Map<number, CueBox>();
  /** A cue that is on its way is present, and undefined. */
  readonly #ready = new Map<number, Cue | undefined>();
  readonly #pace: Pace;
  readonly #mirror: Mirror;

  constructor(
    private readonly showing: Showing,
    private readonly cues: Cues,
    root: ParentNode,
  ) {
    const { engine, signal } = showing;
    const { media } = engine;
    root.append(this.#stage);
    this.#pace = new Pace(engine, (time) => this.#draw(time), signal);
    this.#mirror = new Mirror(showing, cues, () => this.#pace.refresh());
    const resizes = new ResizeObserver((entries) =>
      this.#rearrange(entries.every(({ target }) => target === this.#clear)),
    );
    for (const target of [this.#stage, this.#clear, media]) resizes.observe(target);
    media.addEventListener('resize', () => this.#rearrange(), { signal });
    document.fonts.addEventListener('loadingdone', () => this.#rearrange(), { signal });
    watchCaptionLook((look) => this.#wear(look), signal);
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      this.#stage.remove();
    });
    this.#wear(captionLook());
  }

  refresh(): void {
    this.#mirror.refresh();
    this.#pace.refresh();
  }

  #wear(look: CaptionLook): void {
    Object.assign(this.#picture.dataset, look);
    this.#rearrange();
  }

  /** Places every cue anew, in the order in which they came. */
  #rearrange(eases = false): void {
    this.#picture.classList.toggle('eases', eases);
    for (const cue of this.#shown.values()) cue.box = undefined;
    this.#pace.refresh();
  }

  #draw(time: number): number {
    const { starts, ends } = this.cues;
    const last = lastAtOrBefore(starts, time);
    const active: number[] = [];
    if (!this.#mirror.showing)
      for (let number = last; number >= 0 && active.length < MOST; number--)
        if (time < ends[number]!) active.unshift(number);
    for (const [number, cue] of this.#shown) {
      if (active.includes(number)) continue;
      cue.leave(this.#pace);
      this.#shown.delete(number);
    }
    this.#prepare(active, last + 1);
    // They come together or not at all, so that their order never depends on the worker's.
    if (active.every((number) => this.#ready.get(number)))
      for (const number of active) if (!this.#shown.has(number)) this.#add(number);
    this.#arrange();
    const changes = [...this.#shown.values()].map((cue) => cue.update(time, this.#pace));
    return Math.min(starts[last + 1] ?? Infinity, ...changes);
  }

  #add(number: number): void {
    const cue = new CueBox(this.#ready.get(number)!);
    this.#shown.set(number, cue);
    this.#picture.append(cue.element);
  }

  #arrange(): void {
    if ([...this.#shown.values()].every(({ box }) => box)) return;
    const { starts } = this.cues;
    // Cues that begin together read from the top down, whichever way they stack.
    const rank = ([number, { placement }]: [number, CueBox]): number =>
      rises(placement) ? -number : number;
    const all = [...this.#shown]
      .sort((a, b) => starts[a[0]]! - starts[b[0]]! || rank(a) - rank(b))
      .map(([, cue]) => cue);
    const scene = this.#scene();
    const fit = (cues: CueBox[], size: string): boolean => {
      scene.taken = all.flatMap((cue) => (cues.includes(cue) ? [] : cue.box!));
      return cues.map((cue) => cue.enter(scene, this.#pace, size)).every(Boolean);
    };
    const waiting = all.filter(({ box }) => !box);
    // Cues that are up move only when there is no other way to show the new ones.
    if (!fit(waiting, '')) ['', ...SHRINKS].some((size) => fit(all, size));
  }

  #scene(): Scene {
    const picture = pictureIn(this.#stage, this.showing.engine.media);
    const { style } = this.#picture;
    for (const [name, pixels] of Object.entries(picture)) style.setProperty(name, `${pixels}px`);
    const size = textSizeFor(picture);
    style.setProperty('--fitting', `${size}px`);
    this.#picture.classList.toggle('cramped', size < CRAMPED);
    const covered = this.#stage.clientHeight > this.#clear.clientHeight;
    const floor = covered ? this.#clear.clientHeight - picture.top : Infinity;
    return {
      ...picture,
      floor: Math.min(picture.height, floor),
      gap: Math.round(size / 5),
      taken: [],
    };
  }

  #prepare(active: number[], next: number): void {
    const ready = this.#ready;
    const length = Math.min(AHEAD, this.cues.starts.length - next);
    const wanted = [...active, ...Array.from({ length }, (_, i) => next + i)];
    for (const number of ready.keys()) if (!wanted.includes(number)) ready.delete(number);
    if (wanted.slice(0, active.length + AHEAD / 2).every((number) => ready.has(number))) return;
    const missing = wanted.filter((number) => !ready.has(number));
    for (const number of missing) ready.set(number, undefined);
    this.cues.fetch(missing).then(
      (cues) => {
        missing.forEach((number, i) => ready.has(number) && ready.set(number, cues[i]));
        this.#pace.refresh();
      },
      () => {
        // The timeline has gone, and the view is about to start again.
      },
    );
  }
}
