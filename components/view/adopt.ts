// Adds styles that were loaded on demand to a view.
import type { CSSResult, ReactiveElement } from '@lit/reactive-element';

export function adopt(host: ReactiveElement, { styleSheet }: CSSResult): void {
  const root = host.shadowRoot!;
  if (!root.adoptedStyleSheets.includes(styleSheet!))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, styleSheet!];
}
