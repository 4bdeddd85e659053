// Fills a break with a VAST tag's linear ads, or with the page's house ad.
import { loadScript } from '../../document/load-script.js';
import type { TimelineNode } from '../../document/model.js';
import type { PluginContext } from '../../engine/plugin.js';
import { AdOverlay, hasFailed } from './overlay.js';
import type { BreakDetails } from './player-macros.js';
import type { VastBreak } from './vast.js';

/** A response that is older than this is requested again. */
const MAX_AGE_MS = 120_000;

interface Prefetch {
  at: number;
  ads: Promise<VastBreak | undefined>;
  /** Whether the request has ended, and brought no ad. */
  isUnfilled: boolean;
}

export class AdPlayer {
  readonly #prefetched = new Map<string, Prefetch>();

  /** Every ad plays in `video`, since Safari allows sound element by element. */
  constructor(
    private readonly context: PluginContext,
    private readonly video: HTMLVideoElement,
  ) {}

  prefetch(slot: TimelineNode, details: BreakDetails): void {
    const prefetch = { at: Date.now(), ads: this.#request(slot, details), isUnfilled: false };
    prefetch.ads.then(
      (ads) => {
        prefetch.isUnfilled = !ads || ads.isEmpty;
      },
      () => {
        // `playVast()` meets the same rejection when the break comes, and its cause counts there.
        prefetch.isUnfilled = true;
      },
    );
    this.#prefetched.set(slot.path, prefetch);
  }

  #freshPrefetch(slot: TimelineNode): Prefetch | undefined {
    const prefetch = this.#prefetched.get(slot.path);
    return prefetch && Date.now() - prefetch.at < MAX_AGE_MS ? prefetch : undefined;
  }

  /** Whether the slot's tag is already known to have no ad. */
  isUnfilled(slot: TimelineNode): boolean {
    return this.#freshPrefetch(slot)?.isUnfilled ?? false;
  }

  /** The next source may have slots of the same names. */
  dropPrefetched(): void {
    this.#prefetched.clear();
  }

  async #request(slot: TimelineNode, details: BreakDetails): Promise<VastBreak | undefined> {
    const { vast } = this.context.engine.ads ?? {};
    const tag = typeof vast === 'function' ? vast(slot) : vast;
    if (!tag) return undefined;
    const { VastBreak } = await loadScript(() => import('./vast.js'));
    const ads = new VastBreak(this.context, details);
    await ads.fetch(new URL(tag, document.baseURI).href);
    return ads;
  }

  /** False if there was no ad. */
  async playVast(slot: TimelineNode, details: BreakDetails, signal: AbortSignal): Promise<boolean> {
    const early = this.#freshPrefetch(slot);
    this.#prefetched.delete(slot.path);
    const ads = await (early?.ads ?? this.#request(slot, details));
    if (!ads || ads.isEmpty || signal.aborted) return false;
    await this.#withOverlay(details.maxSeconds, signal, (overlay) => ads.play(overlay));
    return true;
  }

  playHouse(seconds: number, signal: AbortSignal): Promise<void> {
    const url = this.context.engine.ads!.house!;
    return this.#withOverlay(seconds, signal, async (overlay) => {
      const outcome = await overlay.play({ urls: [url] });
      if (hasFailed(outcome))
        throw new Error(`the house ad ${url} could not be played (${outcome})`);
    });
  }

  async #withOverlay(
    seconds: number,
    signal: AbortSignal,
    play: (overlay: AdOverlay) => Promise<unknown>,
  ): Promise<void> {
    const overlay = new AdOverlay(this.context, this.video, seconds, signal);
    try {
      await play(overlay);
    } finally {
      overlay.close();
    }
  }
}
