// Bytes as hexadecimal or Base64 text, and their SHA-256.

export type Bytes = Uint8Array<ArrayBuffer>;

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Nothing unless the text is exactly so many bytes, in hexadecimal or in either alphabet of Base64. */
export function bytesOf(text: string, length: number): Bytes | undefined {
  if (text.length === 2 * length && /^[\da-f]+$/i.test(text))
    return Uint8Array.from(text.match(/../g)!, (pair) => parseInt(pair, 16));
  const plain = text
    .replace(/={1,2}$/, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/');
  if (plain.length !== Math.ceil((length * 4) / 3) || /[^A-Za-z\d+/]/.test(plain)) return undefined;
  return Uint8Array.from(atob(plain), (character) => character.charCodeAt(0));
}

export async function sha256(bytes: Uint8Array): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Bytes));
}
