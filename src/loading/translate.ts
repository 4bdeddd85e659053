// Adds translations to an open timeline, by compiling it again with their lines.
import { Atom } from '../binary/atom.js';
import { Hami } from '../binary/hami.js';
import { writePair } from '../binary/write.js';
import { asAuraError } from '../document/error.js';
import { CompiledTimeline } from '../timeline/timeline.js';
import { toDocument } from '../timeline/to-document.js';
import { get, type Opened, type OpenOptions } from './open.js';

/** A translation that cannot be had is a warning, since the work is still worth showing. */
export async function translated(
  { timeline, url, diagnostics }: Opened,
  options: OpenOptions,
): Promise<Opened> {
  const files = Object.entries(options.translations!).map(([language, file]) => {
    const fetched = get(file, `the ${language} translation`, options);
    // Each is awaited below, in turn.
    fetched.catch(() => {});
    return { language, fetched };
  });
  const { translate } = await import('../compiler/catalog.js');
  const document = toDocument(timeline);
  for (const { language, fetched } of files) {
    try {
      const { name, bytes } = await fetched;
      diagnostics.push(...(await translate(document, language, name, bytes, options)));
    } catch (error) {
      options.signal?.throwIfAborted();
      const { code, message } = asAuraError(error);
      diagnostics.push({ severity: 'warning', code, message, file: `the ${language} translation` });
    }
  }
  const { atom, hami } = writePair(document);
  const { name } = timeline.hami;
  return {
    timeline: new CompiledTimeline(new Atom(atom, name), new Hami(hami, name)),
    url,
    diagnostics,
  };
}
