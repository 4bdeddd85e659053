// `<aura-lyrics>`: karaoke.
import { html, unsafeCSS, type TemplateResult } from 'lit';
import styles from './aura-lyrics.css?inline';
import { LyricSheet } from './lyrics/lyric-sheet.js';
import { coverOf } from './view/cover.js';
import { ViewElement, type Drawing, type Showing } from './view/view-element.js';
import shared from './view/view.css?inline';
import wipe from './view/wipe.css?inline';

/**
 * Large lyrics that light up as they are sung.
 *
 * @csspart backdrop - The gradient, with the blurred cover over it.
 * @csspart row - A line with all that goes with it.
 * @csspart line - The text of a line. It is also `backing`, `active` or `past` when it is so.
 * @csspart word - A word of a line that is timed by word or finer.
 * @csspart phonemes - The sounds above a word.
 * @csspart phoneme - One of them.
 * @csspart ruby - A reading above its text.
 * @csspart speaker - The name above a line.
 * @csspart translation - The translation under a line.
 * @csspart romanisation - The romanisation under a line.
 * @csspart explain - The button that opens a line's explainers.
 * @csspart explainer - The text of one.
 * @csspart count-in - The dots in a long gap.
 * @csspart dot - One of them.
 * @csspart credits - The credits after the last line.
 * @csspart credit - One role and its people.
 * @csspart role - The name of the role.
 * @csspart status - The loading, empty or error notice.
 * @cssprop --aura-font - The font family.
 * @cssprop --aura-lyrics-size - The size of a line. By default it follows the element's size.
 * @cssprop --aura-lyrics-weight - The weight of a line.
 * @cssprop --aura-lyrics-color - The colour of sung text.
 * @cssprop --aura-lyrics-dim - The opacity of all other text.
 * @cssprop --aura-lyrics-glow - The colour around held notes.
 * @cssprop --aura-lyrics-background - The backdrop, under the cover.
 * @cssprop --aura-lyrics-cover-opacity - How much of the cover shows.
 */
export class AuraLyrics extends ViewElement {
  static override styles = unsafeCSS(shared + wipe + styles);

  #cover?: string;

  /** @internal */
  protected override draw(showing: Showing | undefined): Drawing | undefined {
    const list = this.renderRoot.querySelector<HTMLElement>('.list')!;
    const poster = (showing?.engine.media as HTMLVideoElement | undefined)?.poster;
    this.#cover = showing && (coverOf(showing.engine.timeline!) ?? poster);
    if (showing) return new LyricSheet(showing, list.parentElement!, list);
    list.replaceChildren();
    list.style.height = list.style.paddingTop = '';
    return undefined;
  }

  protected override render(): TemplateResult {
    const cover = this.#cover && html`<img src=${this.#cover} alt="" @load=${this.#reveal} />`;
    return html`<div class="backdrop" part="backdrop">${cover}</div>
      <div class="scroller" tabindex="-1">
        <div class="list" role="list" aria-label=${this.label('lyrics', 'Lyrics')}></div>
      </div>
      ${this.renderStatus()}`;
  }

  /** A cover that fails to load stays invisible. */
  #reveal({ target }: Event): void {
    (target as Element).className = 'loaded';
  }
}
