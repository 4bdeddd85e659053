// `<aura-captions>`. What draws it is loaded together with its first timeline.
import { unsafeCSS } from '@lit/reactive-element';
import { loadScript } from '../src/document/load-script.js';
import styles from './aura-captions.css?inline';
import type { CaptionLook } from './captions/look.js';
import type { Renderer, ViewContext } from './view/context.js';
import { ViewElement } from './view/view-element.js';
import shared from './view/view.css?inline';

const loadRenderer = (): Promise<typeof import('./captions/draw.js')> =>
  loadScript(() => import('./captions/draw.js'));

/**
 * Captions over a picture. It fills its nearest positioned ancestor, unless the page says otherwise.
 *
 * @csspart row - One cue, on its background.
 * @csspart line - The text of a cue. It is also `backing` or `translation` when it is so.
 * @csspart word - A word, when words are highlighted.
 * @csspart ruby - A reading above its text.
 * @csspart speaker - The name above a cue.
 * @csspart status - The loading or error notice.
 * @cssprop --aura-font - The font family.
 * @cssprop --aura-inset - The height at the bottom that the page's own controls cover.
 * @cssprop --aura-captions-size - The size that the viewer's choice scales. By default it follows the picture's.
 * @cssprop --aura-captions-color - The colour of the text, unless the viewer chose another than white.
 * @cssprop --aura-captions-background - The background, unless the viewer chose a solid one or none.
 */
export class AuraCaptions extends ViewElement {
  static override styles = unsafeCSS(shared + styles);

  /** @internal */
  protected override readonly showsBoth = false;

  /** Changes the viewer's remembered settings, for all captions, and gives them all. */
  static async look(change?: Partial<CaptionLook>): Promise<CaptionLook> {
    return (await loadRenderer()).look(change);
  }

  /** @internal */
  protected override async draw(
    context: ViewContext | undefined,
    loading: boolean,
  ): Promise<Renderer | undefined> {
    // If this fails, it is tried again and reported once there is text to draw.
    if (loading) void Promise.allSettled([loadRenderer()]);
    if (!context || context.outline.untimed) return undefined;
    return (await loadRenderer()).draw(context, this);
  }
}
