// Turns a file's bytes into text whose line endings are all `\n`.
import { AuraError } from '../document/error.js';
import { MAX_SOURCE_BYTES } from '../document/limits.js';
import { SourceText, type Report } from '../document/report.js';

/** The encoding that a byte-order mark names, or that zero bytes between letters give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

export function decode(data: string | Uint8Array, name: string, report: Report): SourceText {
  if (data.length > MAX_SOURCE_BYTES) {
    throw new AuraError('limit-exceeded', `${name} is larger than 256 MiB, which is the limit.`);
  }
  if (typeof data === 'string') return normalised(name, data);
  const encoding = markedEncoding(data);
  try {
    return normalised(name, new TextDecoder(encoding, { fatal: true }).decode(data));
  } catch {
    const source = normalised(name, new TextDecoder(encoding).decode(data));
    const where = { source, offset: source.text.indexOf('\ufffd') };
    report.error(where, 'encoding', 'This is not UTF-8 or UTF-16 text.', 'Save the file as UTF-8.');
    return source;
  }
}

function normalised(name: string, text: string): SourceText {
  const body = text.startsWith('\ufeff') ? text.slice(1) : text;
  return new SourceText(name, body.includes('\r') ? body.replace(/\r\n?/g, '\n') : body);
}
