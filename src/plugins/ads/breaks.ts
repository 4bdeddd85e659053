// The ads plugin: offers each slot to the page, and pauses the content while its break is filled.
import { AuraError } from '../../document/error.js';
import { toMilliseconds } from '../../document/model.js';
import type { EngineTimeline } from '../../engine/engine-timeline.js';
import type { SlotDetail } from '../../engine/events.js';
import { isReloadingAfterMove } from '../../engine/moved-media.js';
import type { PluginContext, Step } from '../../engine/plugin.js';
import { insertsAd, slotsOf, type Slot } from '../../playback/direction/slots.js';
import { millisecondAt } from '../../playback/position.js';
import { mayFire } from '../../playback/viewer.js';
import { AdPlayer } from './ad-player.js';
import type { BreakDetails } from './player-macros.js';
import { unlockOnGestures } from './unlock.js';

/** After the instructions, which may send playback away from a slot. */
const ORDER = 20;
const AHEAD_MS = 10_000;
/** A slot this near the end of the media is its post-roll. */
const END_TOLERANCE_MS = 100;
/** Playback that began at most this long before the slots were known still gets its pre-roll. */
const CATCH_UP_MS = 1500;
/** Seconds, for a slot with no `max`. */
const DEFAULT_MAX = 180;

/** `video` is the element in which every ad plays. */
export function start(context: PluginContext, video: HTMLVideoElement): void {
  unlockOnGestures(video, context);
  new Breaks(context, new AdPlayer(context, video)).start();
}

class Breaks {
  #slots: Slot[] = [];
  /** The times of the breaks that have been offered, and of those that have been announced. */
  readonly #played = new Set<number>();
  readonly #announced = new Set<number>();
  /** Slots from here to where playback next runs have been jumped. */
  #from = -1;
  /** The steps of this epoch from this time on wait for the end of the break. */
  #held = { epoch: NaN, time: 0 };
  #epoch = NaN;
  /** Where the content waits during a break, in seconds of the media. */
  #waitsAt = 0;
  /** The timeline whose slots have been read. */
  #known?: EngineTimeline;
  #break?: AbortController;

  constructor(
    private readonly context: PluginContext,
    private readonly player: AdPlayer,
  ) {}

  start(): void {
    const { context } = this;
    context.intercept(ORDER, (step) => this.#intercept(step));
    context.onStep((step, cancelled) => {
      if (step.kind !== 'signal' || cancelled || !insertsAd(step.signal)) return;
      const time = toMilliseconds(step.time);
      // Its own moment has begun to fire, so playback goes on from the next.
      this.#offer(this.#slotsToPlay((slot) => this.#timeOf(slot) === (time || -1))[0], time + 1);
    });
    context.onChange(() => this.#lookAhead());
    context.onTimeline((_, signal) => this.#listen(signal));
    context.onTimeline((timeline, signal) => this.#readSlots(timeline, signal), {
      rerunFor: ['slot', 'event'],
    });
  }

  #listen(signal: AbortSignal): void {
    const { engine, shared } = this.context;
    const { media } = engine;
    const on = (type: string, listener: () => void): void =>
      media.addEventListener(type, listener, { signal });
    on('emptied', () => {
      if (!shared.stream?.recovering && !isReloadingAfterMove(media)) this.#reset();
    });
    on('seeking', () => {
      this.#waitsAt = media.currentTime;
    });
    on('timeupdate', () => this.#lookAhead());
    on('play', () => (this.#break ? this.#undoPlay() : this.#catchUp(this.#position())));
    signal.addEventListener('abort', () => {
      this.#slots = [];
      this.#known = undefined;
      this.#epoch = NaN;
      this.#reset();
    });
  }

  async #readSlots(timeline: EngineTimeline, signal: AbortSignal): Promise<void> {
    const { engine } = this.context;
    // By then the instructions are known, which may take a slot out.
    await engine.ready;
    signal.throwIfAborted();
    const isNew = timeline !== this.#known;
    // Slots that were played past before anything listened are not played later.
    if (isNew && !engine.media.paused && this.#recentStart() === undefined)
      this.#from = this.#position();
    const nodes = await timeline.select('support/**', { class: ['slot', 'event'] });
    signal.throwIfAborted();
    this.#known = timeline;
    this.#slots = slotsOf(nodes);
    this.#lookAhead();
    if (isNew) this.#catchUp(this.#recentStart() ?? this.#position());
  }

  /** Where playback began, if that was only a moment ago. */
  #recentStart(): number | undefined {
    const start = Math.max(0, toMilliseconds(this.context.clock.arrivedAt));
    return Math.abs(this.#position() - start) < CATCH_UP_MS ? start : undefined;
  }

  #reset(): void {
    this.player.dropPrefetched();
    this.#played.clear();
    this.#announced.clear();
    this.#held.epoch = NaN;
    this.#from = -1;
    this.#endBreak();
  }

  #endBreak(): void {
    if (!this.#break) return;
    this.#break.abort();
    this.#break = undefined;
    this.context.share('adBreak', undefined);
  }

  /** Undoes a `play()` in mid-break. The seek brings back the steps that it released. */
  #undoPlay(): void {
    const { media } = this.context.engine;
    media.pause();
    if (!media.seeking) media.currentTime = this.#waitsAt;
  }

  #position(): number {
    return Math.max(0, millisecondAt(this.context.clock.time));
  }

  #end(): number {
    return ((this.context.engine.media.duration || Infinity) - this.context.engine.offset) * 1000;
  }

  #timeOf({ time }: Slot): number {
    return time >= this.#end() - END_TOLERANCE_MS ? Infinity : time || -1;
  }

  #detailsOf(slot: Slot): BreakDetails {
    const { max } = slot.node.fields;
    const maxSeconds = typeof max === 'number' ? max : DEFAULT_MAX;
    const time = this.#timeOf(slot);
    if (time === Infinity) return { position: 'post-roll', maxSeconds };
    return { position: time < 0 ? 'pre-roll' : 'mid-roll', maxSeconds };
  }

  /** The slots that are still to play. At one moment, a slot comes before a `player::insert-ad`. */
  #slotsToPlay(wanted: (slot: Slot) => boolean): Slot[] {
    const { viewer } = this.context.engine;
    const { skipsSlot } = this.context.shared;
    return this.#slots
      .filter(
        (slot) =>
          wanted(slot) &&
          !this.#played.has(this.#timeOf(slot)) &&
          !this.#slots.some((each) => each.time === slot.time && skipsSlot?.(each.node)) &&
          mayFire(slot.conditions ?? [], viewer),
      )
      .sort(
        (a, b) => b.time - a.time || Number(Boolean(a.conditions)) - Number(Boolean(b.conditions)),
      );
  }

  #intercept({ kind, epoch, time: seconds }: Step): boolean {
    const time = toMilliseconds(seconds);
    this.#epoch = epoch;
    if (kind === 'arrive') {
      if (this.context.engine.media.ended)
        this.#offer(this.#slotsToPlay((slot) => this.#timeOf(slot) === Infinity)[0]);
      else this.#catchUp(Math.max(0, time));
      return false;
    }
    if (this.#break && epoch !== this.#held.epoch) return true;
    // The break comes before all else of its millisecond, which then fires once, after it.
    if (epoch !== this.#held.epoch)
      this.#offer(
        this.#slotsToPlay((slot) => !slot.conditions && this.#timeOf(slot) === time)[0],
        time,
      );
    return epoch === this.#held.epoch && time >= this.#held.time;
  }

  /** Plays the last of the slots that a seek jumped, once playback runs. */
  #catchUp(time: number): void {
    if (this.context.engine.media.paused || this.#break || this.#slots.length === 0) return;
    const [last] = this.#slotsToPlay(
      (slot) => this.#from <= this.#timeOf(slot) && this.#timeOf(slot) < time,
    );
    this.#from = time;
    this.#offer(last, time);
  }

  #lookAhead(): void {
    const { engine } = this.context;
    const now = this.#position();
    const isNear = (slot: Slot): boolean => {
      const time = Math.min(slot.time, this.#end());
      return time >= (this.#from < 0 && now < CATCH_UP_MS ? -1 : now) && time - now <= AHEAD_MS;
    };
    for (const slot of this.#slotsToPlay(isNear)) {
      if (this.#announced.has(this.#timeOf(slot))) continue;
      this.#announced.add(this.#timeOf(slot));
      this.context.emit('aura-slot-ahead', { slot: slot.node });
      if (engine.ads?.vast) this.player.prefetch(slot.node, this.#detailsOf(slot));
    }
  }

  /** `time` is where the content goes on. After a post-roll it does not. */
  #offer(slot: Slot | undefined, time?: number): void {
    if (!slot || this.#break) return;
    const { engine } = this.context;
    const { media, ads } = engine;
    this.#played.add(this.#timeOf(slot));
    const controller = new AbortController();
    const promises: PromiseLike<unknown>[] = [];
    let listening = true;
    const waitUntil = (promise: PromiseLike<unknown>): void => {
      if (!listening)
        throw new DOMException(
          'Call waitUntil() before the listener returns.',
          'InvalidStateError',
        );
      promises.push(promise);
    };
    const detail: SlotDetail = { slot: slot.node, waitUntil, signal: controller.signal };
    const isAllowed = this.context.emit('aura-slot', detail, {
      cancelable: true,
      members: { waitUntil },
    });
    listening = false;
    if (promises.length === 0) {
      const hasHouseAd = ads?.house && slot.node.fields['fill-policy'] === 'house';
      if (!isAllowed || !(ads?.vast || hasHouseAd)) return controller.abort();
      if (!hasHouseAd && this.player.isUnfilled(slot.node)) {
        // The content is not interrupted, and a required slot is still reported.
        void this.#fill(slot, [], controller.signal).then(() => controller.abort());
        return;
      }
    }

    this.#break = controller;
    media.pause();
    if (time !== undefined) {
      this.#held = { epoch: this.#epoch, time };
      this.#waitsAt = Math.max(0, time / 1000 + (time === 0 ? 0 : engine.offset));
      // The steps that are due in this task are taken or dropped first.
      queueMicrotask(() => {
        media.currentTime = this.#waitsAt;
      });
    }
    const running = this.#fill(slot, promises, controller.signal).then(() => {
      if (this.#break !== controller) return;
      this.#endBreak();
      if (time !== undefined) this.context.play();
    });
    this.context.share('adBreak', running);
  }

  async #fill(slot: Slot, promises: PromiseLike<unknown>[], signal: AbortSignal): Promise<void> {
    const { engine } = this.context;
    const policy = slot.node.fields['fill-policy'];
    const details = this.#detailsOf(slot);
    const seconds = details.maxSeconds;
    const began = performance.now();
    const unfilled = (cause: string): string =>
      `${slot.node.path} was not filled: ${cause.replace(/\.$/, '')}.`;
    let cause = 'there was no ad';
    const attempt = (work: PromiseLike<unknown>): Promise<boolean> =>
      Promise.resolve(work).then(
        (result) => result !== false,
        (error: unknown) => {
          cause = error instanceof Error ? error.message : String(error);
          // A failed ad is an everyday event, where a missing script is the player's own fault.
          if (error instanceof AuraError && error.code === 'script-failed')
            this.context.fail(error);
          else if (policy !== 'required' && !signal.aborted)
            console.warn(`aura-player: ${unfilled(cause)}`);
          return false;
        },
      );
    let filled = false;
    if (promises.length > 0) {
      const over = AbortSignal.timeout(Math.min(2 ** 31 - 1, Math.ceil(1000 * seconds)));
      filled = await new Promise((settle) => {
        for (const each of [over, signal]) each.addEventListener('abort', () => settle(true));
        void Promise.all(promises.map(attempt)).then((results) => settle(results.includes(true)));
      });
    } else if (engine.ads?.vast) {
      filled = await attempt(this.player.playVast(slot.node, details, signal));
    }
    if (filled || signal.aborted) return;
    const left = seconds - (performance.now() - began) / 1000;
    if (policy === 'house' && engine.ads?.house && left > 0)
      await attempt(this.player.playHouse(left, signal));
    if (policy === 'required') this.context.fail(new AuraError('ad-failed', unfilled(cause)));
  }
}
