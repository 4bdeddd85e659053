// `<aura-captions>`. What draws it is loaded when it first has something to show.
import { unsafeCSS } from '@lit/reactive-element';
import styles from './aura-captions.css?inline';
import { ViewElement, type Drawing, type Showing } from './view/view-element.js';
import shared from './view/view.css?inline';

export class AuraCaptions extends ViewElement {
  static override styles = unsafeCSS(shared + styles);

  /** @internal */
  protected override async draw(showing: Showing | undefined): Promise<Drawing | undefined> {
    return showing && (await import('./captions/draw.js')).draw(showing, this);
  }
}
