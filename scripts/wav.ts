// Makes a playable tone of an exact length, for tests and benchmarks.

export function wav(seconds: number, rate = 8000): Uint8Array<ArrayBuffer> {
  const samples = Math.round(seconds * rate);
  const bytes = new Uint8Array(44 + 2 * samples);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto('RIFF....WAVEfmt ....................data', bytes);
  [
    [4, 36 + 2 * samples],
    [16, 16],
    [20, 0x10001],
    [24, rate],
    [28, 2 * rate],
    [32, 0x100002],
    [40, 2 * samples],
  ].forEach(([at, value]) => view.setUint32(at!, value!, true));
  for (let i = 0; i < samples; i++)
    view.setInt16(44 + 2 * i, 3000 * Math.sin((2 * Math.PI * 220 * i) / rate), true);
  return bytes;
}
