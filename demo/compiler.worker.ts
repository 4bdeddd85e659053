// Reads, compiles and converts off the page's thread, so that typing stays smooth.
import {
  compile,
  read,
  write,
  type AuraError,
  type Diagnostic,
  type Document,
} from 'aura-player/compiler';
import { expose } from 'comlink';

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

function textOf(bytes: Uint8Array): string | undefined {
  const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    return undefined;
  }
}

const compiler = {
  write,

  async check(source: string, name: string): Promise<Checked> {
    try {
      const { diagnostics, ...compiled } = await compile(source, { name: `${name}.aura` });
      return { compiled, diagnostics };
    } catch (error) {
      const { code, message, diagnostics } = error as AuraError;
      const whole: Diagnostic = { severity: 'error', code, message, file: name };
      return { diagnostics: diagnostics?.length ? diagnostics : [whole] };
    }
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

  /** A file as AURA, with what is worth saying of it; or its words, if it has no times. */
  async open(file: File): Promise<{ source: string; notes: string[] } | { plain: string }> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const text = textOf(bytes);
    // AURA is kept as it was written, faults and all.
    if (text !== undefined && /\.aura$/i.test(file.name)) return { source: text, notes: [] };
    try {
      const { document, diagnostics } = await read(bytes, { name: file.name });
      const written = await write(document, 'aura');
      const notes = [...diagnostics, ...written.diagnostics].map(
        ({ line, message }) => (line ? `Line ${line}: ` : '') + message,
      );
      return { source: written.text, notes };
    } catch (error) {
      const isPlain = (error as AuraError).code === 'not-a-timeline' && /\.txt$/i.test(file.name);
      if (isPlain && text?.trim()) return { plain: text };
      throw error;
    }
  },
};

export type Compiler = typeof compiler;

expose(compiler);
