// The words of the controls, and the numbers and names that the browser puts in the page's language.
import type { AuraPlayer } from '../aura-player.js';

const UNITS = [
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** The nearest `lang` that is well formed, looking out through shadow roots. */
function languageOf(from: Element | undefined): string | undefined {
  if (!from) return undefined;
  const marked = from.closest('[lang]');
  if (!marked) return languageOf((from.getRootNode() as ShadowRoot).host);
  try {
    return Intl.getCanonicalLocales(marked.getAttribute('lang')!.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export class Words {
  /** Making a format takes far longer than using one. */
  readonly #formats = new Map<string, Intl.NumberFormat>();

  constructor(private readonly player: AuraPlayer) {}

  /** A label may hold `{name}`s, which are filled from `values`. */
  label(key: string, english: string, values: Record<string, string> = {}): string {
    const text = String(this.player.labels?.[key] ?? english);
    return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
      Object.hasOwn(values, name) ? values[name]! : whole,
    );
  }

  number(value: number, options: Intl.NumberFormatOptions = {}): string {
    const language = languageOf(this.player);
    const key = JSON.stringify([language, options]);
    if (!this.#formats.has(key)) this.#formats.set(key, new Intl.NumberFormat(language, options));
    return this.#formats.get(key)!.format(value);
  }

  /** A time as it is said: "1 minute 5 seconds". */
  spoken(seconds: number): string {
    let rest = Math.floor(seconds);
    const parts = UNITS.flatMap(([unit, size]) => {
      const count = Math.floor(rest / size);
      rest %= size;
      return count > 0 || (size === 1 && seconds < 1)
        ? this.number(count, { style: 'unit', unit, unitDisplay: 'long' })
        : [];
    });
    return parts.join(' ');
  }

  /** The name of a language, or its code where it has none. */
  language(code: string): string {
    const language = languageOf(this.player);
    try {
      const names = new Intl.DisplayNames(language, { type: 'language', fallback: 'none' });
      const name = names.of(code.replaceAll('_', '-'));
      return name?.replace(/^./u, (first) => first.toLocaleUpperCase(language)) ?? code;
    } catch {
      return code;
    }
  }
}
