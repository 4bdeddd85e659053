// Decodes a named encoding alike in browsers and in Node.

/** Names that people use and the Encoding Standard lacks. */
const ALIASES = new Map(
  Object.entries({
    cp932: 'shift_jis',
    cp936: 'gbk',
    cp949: 'euc-kr',
    cp950: 'big5',
    utf16: 'utf-16le',
    utf16le: 'utf-16le',
    utf16be: 'utf-16be',
  }),
);

/** Windows-1252 from 0x80 to 0x9F, where some releases of Node give control codes instead. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The standard name for a label, if there is one. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(ALIASES.get(label.trim().toLowerCase()) ?? label).encoding;
  } catch {
    return undefined;
  }
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-32')) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const point = (i: number): number => view.getUint32(4 * i, encoding.endsWith('le'));
    return Array.from({ length: bytes.length >> 2 }, (_, i) =>
      String.fromCodePoint(point(i) > 0x10ffff ? 0xfffd : point(i)),
    ).join('');
  }
  // The standard decodes GBK as its superset, which Node does only when asked for that.
  const text = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding).decode(bytes);
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]!);
}
