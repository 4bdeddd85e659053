// Reads, compiles and converts off the page's thread, so that typing stays smooth.
import {
  compile,
  read,
  revise,
  write,
  type AuraError,
  type Diagnostic,
  type Document,
  type ReadResult,
} from 'aura-player/compiler';
import { expose } from 'comlink';
import { applyChange, type Change } from './changes.js';
import { legacyLyricsOf, unicodeOf } from './plain-text.js';
import { isUntimed, wordsIn } from './tap/words.js';

export interface Compiled {
  document: Document;
  atom: Uint8Array<ArrayBuffer>;
  hami: Uint8Array<ArrayBuffer>;
}

export interface Checked {
  /** Absent if there are errors. */
  compiled?: Compiled;
  diagnostics: Diagnostic[];
}

/** A file as AURA, with what is worth saying of it. */
export interface Opened {
  source: string;
  notes: string[];
  /** Its lines, to tap to: those of a file that has no times, and those in tags. */
  words?: string;
  untimed?: boolean;
  /** A cover from tags, which the source leaves out. */
  cover?: string;
}

/** The warning for each node that has no time. */
const UNTIMED = 'W003';
/** No lyrics are longer, in bytes. */
const LONGEST_LYRICS = 2 ** 20;
/** The compiler takes a file whole, and a larger one would strain the page's memory. */
const LARGEST_AUDIO = 256 * 2 ** 20;

/** Lyrics that are all untimed get one warning, and not one for each line. */
function condensed(diagnostics: Diagnostic[], document: Document): Diagnostic[] {
  const first = diagnostics.find(({ code }) => code === UNTIMED);
  if (!first || !isUntimed(document)) return diagnostics;
  const message = 'No line has a time, so they show as still text.';
  return [{ ...first, message }, ...diagnostics.filter(({ code }) => code !== UNTIMED)];
}

async function asAura({ document, diagnostics }: ReadResult): Promise<Opened> {
  const written = await write(document, 'aura');
  const notes = [...diagnostics, ...written.diagnostics].map(
    ({ line, message }) => (line ? `Line ${line}: ` : '') + message,
  );
  const untimed = isUntimed(document);
  return { source: written.text, notes, untimed, words: untimed ? wordsIn(document) : undefined };
}

const compiler = {
  write,

  /** `cover` serves where the source names none. */
  async check(source: string, name: string, cover?: string): Promise<Checked> {
    try {
      const { diagnostics: all, ...compiled } = await compile(source, { name: `${name}.aura` });
      const { document } = compiled;
      const diagnostics = condensed(all, document);
      if (!cover || document.meta.cover) return { compiled, diagnostics };
      const covered = await compile({ ...document, meta: { ...document.meta, cover } });
      return { compiled: covered, diagnostics };
    } catch (error) {
      const { code, message, diagnostics } = error as AuraError;
      // It says nothing about the source.
      if (code === 'script-failed') throw error;
      const whole: Diagnostic = { severity: 'error', code, message, file: name };
      return { diagnostics: diagnostics?.length ? diagnostics : [whole] };
    }
  },

  /** The source with a change written into it. */
  async revise(source: string, name: string, change: Change): Promise<string> {
    const options = { name: `${name}.aura` };
    const { document } = await read(source, options).catch((error: AuraError) => {
      if (error.code !== 'invalid-source') throw error;
      throw new Error('The source has errors. Fix them, and then its times can be edited.');
    });
    applyChange(document, change);
    return revise(source, document, options);
  },

  /** Bytes have no address, so a player can find their pictures only by whole ones. */
  async located(compiled: Compiled, base: string): Promise<Compiled> {
    const { document } = compiled;
    const art = Object.entries(document.entities).filter(([key]) => key.startsWith('art/'));
    if (art.length === 0) return compiled;
    for (const [, fields] of art) {
      if (typeof fields.url === 'string' && /^[\w./-]+$/.test(fields.url))
        fields.url = new URL(fields.url, base).href;
    }
    return compile(document);
  },

  /** A file of timed text; or its words, if it is plain text. */
  async open(file: File): Promise<Opened | { plain: string; notes: string[] }> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    // AURA is kept as it was written, faults and all.
    const source = /\.aura$/i.test(file.name) ? unicodeOf(bytes) : undefined;
    if (source !== undefined) return { source, notes: [] };
    try {
      return await asAura(await read(bytes, { name: file.name }));
    } catch (error) {
      if ((error as AuraError).code !== 'not-a-timeline' || !/\.txt$/i.test(file.name)) throw error;
      const plain = unicodeOf(bytes);
      if (plain?.trim()) return { plain, notes: [] };
      if (plain !== undefined || bytes.includes(0) || bytes.length > LONGEST_LYRICS) throw error;
      return legacyLyricsOf(bytes, file.name);
    }
  },

  /** What the tags of an audio file hold, if there are lyrics among it. */
  async openTags(file: File): Promise<Opened | undefined> {
    if (file.size > LARGEST_AUDIO)
      throw new Error(`${file.name} is over 256 MiB, so its tags are not searched for lyrics.`);
    let found: ReadResult;
    try {
      found = await read(new Uint8Array(await file.arrayBuffer()), { name: file.name });
    } catch (error) {
      if ((error as AuraError).code === 'not-a-timeline') return undefined;
      throw error;
    }
    const { meta } = found.document;
    const words = wordsIn(found.document);
    if (!words) return undefined;
    const cover = typeof meta.cover === 'string' ? meta.cover : undefined;
    delete meta.cover;
    return { ...(await asAura(found)), words, cover };
  },
};

export type Compiler = typeof compiler;

expose(compiler);
