// Covers the player for a break, and plays ads there with their countdown and buttons.
import { addressFor, resumeAfterMove, watchPlayback } from '../../engine/moved-media.js';
import type { PluginContext } from '../../engine/plugin.js';
import { containerOf, element, label, layer } from './layer.js';
import styles from './overlay.css?inline';

export interface Clip {
  /** Files of the same ad. One that fails gives way to the next, which goes on from the same time. */
  urls: string[];
  /** Its number in a pod, and the pod's length. */
  place?: [number, number];
  skipOffset?: number | undefined;
  onVisit?: ((click: MouseEvent) => void) | undefined;
  onChange?(): void;
}

/** An ad is `stopped` by the slot's `max`, or by the end of the break. */
export type Outcome = 'ended' | 'skipped' | 'stopped' | 'not-found' | 'stalled' | 'undecodable';

export const hasFailed = (outcome: Outcome): boolean =>
  !['ended', 'skipped', 'stopped'].includes(outcome);

/** How long an ad may make no progress while it should be playing. */
const STALL_MS = 5000;
/** The viewer waits out each stall, so only this many of an ad's files may. */
const MAX_STALLS = 2;
/** Encoders pad an ad of 15 s to a little more. */
const TOLERANCE = 0.25;

const BUTTON_PATHS = {
  play: 'M8 5.2v13.6L19.2 12z',
  pause: 'M7 5.5h2.5v13H7zM14.5 5.5H17v13h-2.5z',
  mute: 'M4 9.5v5h3l4.5 4v-13L7 9.5zM15 9.2a4 4 0 0 1 0 5.6',
  unmute: 'M4 9.5v5h3l4.5 4v-13L7 9.5zM15.5 9.5l5 5M20.5 9.5l-5 5',
};

function iconButton(): [HTMLButtonElement, SVGElement] {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg!.setAttribute('viewBox', '0 0 24 24');
  svg!.append(path!);
  return [element('button', 'icon', svg!), path!];
}

export class AdOverlay {
  readonly #badge = element('span', 'badge');
  readonly #visit = element('button', 'visit');
  readonly #skip = element('button', 'skip');
  readonly #toggle = iconButton();
  readonly #sound = iconButton();
  readonly #progress = element('div', 'progress');
  readonly host: HTMLElement;
  readonly #undo: (() => void)[] = [];
  #isMutedByBrowser = false;
  /** Whether the viewer or the page may have paused the present file. */
  #wasInterrupted = false;

  constructor(
    private readonly context: PluginContext,
    readonly video: HTMLVideoElement,
    private secondsLeft: number,
    readonly signal: AbortSignal,
  ) {
    const { engine, owner, shared } = context;
    const { media } = engine;
    Object.assign(video, {
      playsInline: true,
      muted: media.muted,
      volume: shared.volume?.() ?? media.volume,
    });
    const top = element('div', 'row top', this.#badge, this.#visit);
    const bottom = element('div', 'row bottom', this.#toggle[0], this.#sound[0], this.#skip);
    const host = layer(styles, video, top, bottom, this.#progress);
    this.host = host;
    Object.assign(host, { role: 'group', ariaLabel: label(owner, 'ad', 'Ad') }).part.add('ad');
    // The player's own shortcuts and clicks would act on the content.
    for (const type of ['keydown', 'click', 'dblclick'])
      host.addEventListener(type, (event) => event.stopPropagation());
    this.#toggle[0].onclick = () =>
      video.paused ? video.play().catch(context.fail) : video.pause();
    this.#sound[0].onclick = () => {
      this.#isMutedByBrowser = false;
      video.muted = !video.muted;
      media.muted = video.muted;
    };
    const onClick = (): void => {
      this.#wasInterrupted = true;
    };
    host.addEventListener('click', onClick, { capture: true });
    this.#followContent();
    const container = containerOf(context);
    if (container) this.#cover(container);
    watchPlayback(video);
    host.addEventListener('adopted', () =>
      resumeAfterMove(video, () => video.load()).catch(context.fail),
    );
  }

  /** What the page or the system asks of the player during the break is done to the ad. */
  #followContent(): void {
    const { video, context } = this;
    const { engine, shared } = context;
    const { media } = engine;
    const listeners = new AbortController();
    const { signal } = listeners;
    let wasMuted = media.muted;
    const onVolumeChange = (): void => {
      video.volume = shared.volume?.() ?? media.volume;
      if (media.muted === wasMuted) return;
      wasMuted = media.muted;
      this.#isMutedByBrowser = false;
      video.muted = media.muted;
    };
    const onPlay = (): void => {
      if (video.paused && !this.signal.aborted) video.play().catch(context.fail);
    };
    media.addEventListener('volumechange', onVolumeChange, { signal });
    media.addEventListener('play', onPlay, { signal });
    context.share('pauseAd', () => {
      this.#wasInterrupted = true;
      video.pause();
    });
    this.#undo.push(() => {
      listeners.abort();
      context.share('pauseAd', undefined);
    });
  }

  #cover(container: HTMLElement): void {
    const { style } = container;
    const { position } = style;
    if (getComputedStyle(container).position === 'static' && container !== document.body) {
      style.position = 'relative';
      this.#undo.push(() => {
        style.position = position;
      });
    }
    const focused = container.querySelector<HTMLElement>(':focus');
    // What lies under the ad is out of the keyboard's reach too, where all of it is the player's.
    if (container === this.context.owner.frame) this.#makeInert(container);
    container.append(this.host);
    if (focused) this.#toggle[0].focus({ preventScroll: true });
    this.#undo.push(() => {
      if (this.host.matches(':focus-within')) focused?.focus({ preventScroll: true });
    });
  }

  /** The player may add children during the break, such as its controls after a move. */
  #makeInert(frame: HTMLElement): void {
    const changed = new Set<Element>();
    const apply = (): void => {
      for (const child of frame.children) {
        if (child === this.host || child.hasAttribute('inert')) continue;
        child.setAttribute('inert', '');
        changed.add(child);
      }
    };
    const observer = new MutationObserver(apply);
    observer.observe(frame, { childList: true });
    apply();
    this.#undo.push(() => {
      observer.disconnect();
      for (const child of changed) child.removeAttribute('inert');
    });
  }

  /** Pauses the ad under an image, until a click or a key takes the image away. */
  showImage(src: string, altText: string): void {
    const { video, context } = this;
    const alt = altText || label(context.owner, 'adIcon', 'About this ad');
    const cover = element(
      'button',
      'details',
      Object.assign(element('img', ''), { src, alt }),
      element('span', 'badge', label(context.owner, 'adResume', 'Back to the ad')),
    );
    const resume = (): void => void video.play().catch(context.fail);
    cover.onclick = resume;
    cover.onkeydown = ({ key }) => {
      if (key === 'Escape') resume();
    };
    const shown = new AbortController();
    const remove = (): void => {
      shown.abort();
      if (cover.matches(':focus')) this.#toggle[0].focus({ preventScroll: true });
      cover.remove();
    };
    for (const type of ['play', 'emptied'])
      video.addEventListener(type, remove, { signal: shown.signal });
    video.pause();
    this.host.shadowRoot!.append(cover);
    cover.focus({ preventScroll: true });
  }

  fits(seconds: number): boolean {
    return this.secondsLeft > 0 && !(seconds > this.secondsLeft + TOLERANCE);
  }

  async play(clip: Clip): Promise<Outcome> {
    const { video } = this;
    // A gesture may have come since the browser refused the last ad its sound.
    if (this.#isMutedByBrowser) video.muted = false;
    this.#isMutedByBrowser = false;
    let outcome: Outcome = 'not-found';
    let time = 0;
    let stalls = 0;
    for (const url of clip.urls) {
      if (this.signal.aborted) return 'stopped';
      outcome = await this.#playFile(clip, url, time);
      time = Math.max(time, video.currentTime);
      if (outcome === 'stalled') stalls++;
      if (!hasFailed(outcome) || stalls === MAX_STALLS) break;
    }
    this.secondsLeft -= time;
    video.pause();
    return outcome;
  }

  async #playFile(clip: Clip, url: string, from: number): Promise<Outcome> {
    const { video, signal } = this;
    const listeners = new AbortController();
    let watchdog: ReturnType<typeof setTimeout> | undefined;
    const outcome = await new Promise<Outcome>((end) => {
      const on = (target: EventTarget, types: string, listener: (event: Event) => void): void => {
        for (const type of types.split(' '))
          target.addEventListener(type, listener, { signal: listeners.signal });
      };
      let reached = -1;
      const changed = (): void => {
        if (video.paused || video.currentTime !== reached) clearTimeout(watchdog);
        if (!video.paused && video.currentTime !== reached)
          watchdog = setTimeout(() => end('stalled'), STALL_MS);
        reached = video.paused ? -1 : video.currentTime;
        this.#draw(clip);
        clip.onChange?.();
        if (video.ended) end('ended');
        else if (video.currentTime > this.secondsLeft + TOLERANCE) end('stopped');
      };
      on(video, 'play pause timeupdate durationchange volumechange ended', changed);
      on(video, 'error', () =>
        end(video.error?.code === MediaError.MEDIA_ERR_DECODE ? 'undecodable' : 'not-found'),
      );
      on(signal, 'abort', () => end('stopped'));
      on(this.#skip, 'click', () => video.currentTime >= clip.skipOffset! && end('skipped'));
      on(this.#visit, 'click', (click) => clip.onVisit?.(click as MouseEvent));
      video.src = addressFor(video, url);
      if (from > 0) video.currentTime = from;
      void this.#start(listeners.signal);
      changed();
    });
    listeners.abort();
    clearTimeout(watchdog);
    return outcome;
  }

  /** Where sound may not start by itself, the ad starts without; failing that, it waits for its button. */
  async #start(signal: AbortSignal): Promise<void> {
    const { video } = this;
    this.#wasInterrupted = false;
    // Any other failure has an error event, which ends the file.
    const play = (): Promise<string> =>
      video.play().then(
        () => '',
        ({ name }: Error) => name,
      );
    let failure = await play();
    // WebKit lets a video start, and pauses it on finding that it has sound. Only a second try is refused by name.
    if (failure === 'AbortError' && !this.#wasInterrupted && !signal.aborted)
      failure = await play();
    if (failure !== 'NotAllowedError' || signal.aborted) return;
    this.#isMutedByBrowser ||= !video.muted;
    video.muted = true;
    await play();
  }

  #draw({ place: [number, total] = [1, 1], skipOffset, onVisit }: Clip): void {
    const { video } = this;
    const { owner } = this.context;
    const { currentTime, duration, paused, muted } = video;
    const length = Math.min(duration, this.secondsLeft);
    const rest = Math.max(0, Math.ceil(length - currentTime - 0.1));
    const name =
      total > 1
        ? label(owner, 'adOf', 'Ad {number} of {total}', { number, total })
        : label(owner, 'ad', 'Ad');
    const clock = `${Math.floor(rest / 60)}:${String(rest % 60).padStart(2, '0')}`;
    this.#badge.textContent = length >= 0 ? `${name} · ${clock}` : name;
    this.#progress.style.scale = `${Math.min(1, currentTime / length) || 0} 1`;
    const seconds = Math.ceil((skipOffset ?? 0) - currentTime);
    Object.assign(this.#skip, {
      hidden: skipOffset === undefined,
      ariaDisabled: String(seconds > 0),
      textContent:
        seconds > 0
          ? label(owner, 'adSkipIn', 'Skip in {seconds}', { seconds })
          : label(owner, 'adSkip', 'Skip ad'),
    });
    Object.assign(this.#visit, {
      hidden: !onVisit,
      textContent: label(owner, 'adVisit', 'Learn more'),
    });
    const show = (
      [button, path]: [HTMLElement, SVGElement],
      key: keyof typeof BUTTON_PATHS,
    ): void => {
      button.ariaLabel = label(owner, key, key[0]!.toUpperCase() + key.slice(1));
      path.setAttribute('d', BUTTON_PATHS[key]);
    };
    show(this.#toggle, paused ? 'play' : 'pause');
    show(this.#sound, muted ? 'unmute' : 'mute');
  }

  close(): void {
    for (const undo of this.#undo) undo();
    this.host.remove();
    this.video.remove();
    this.video.removeAttribute('src');
    this.video.load();
  }
}
