import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AuraError } from '../document/error.js';
import { openPair } from '../timeline/testing/timeline-of.js';
import { checksum } from './checksum.js';
import { Container, identify } from './container.js';
import { documentOf, nodeOf, sample } from './testing/documents.js';
import { encoder, pack, seal, type Sections } from './write-container.js';
import { writePair } from './write.js';

const PAIR = { atom: sample('tebb001.atom'), hami: sample('tebb001.hami') };
const TAGS = { ATOM: 'NAME INDX OWNR PRNT AFTR NTRY', HAMI: 'NAME ABOU ROFF RECS SOFF STRS' };

/** Opens a pair and uses all of it. Gives the refusal, if there is one. */
function refusalOf(pair: typeof PAIR): AuraError | undefined {
  try {
    const timeline = openPair(pair);
    timeline.between(-Infinity, Infinity);
    timeline.between(-Infinity, Infinity, { class: ['content', 'event'] });
    timeline.select('**');
    timeline.node('verse/one/line/one');
    timeline.toDocument();
  } catch (error) {
    if (error instanceof AuraError) return error;
    throw error;
  }
  return undefined;
}

/** A pair as another writer might make it, with sections added or replaced. */
function repacked(changes: { ATOM?: Sections; HAMI?: Sections }, pair = PAIR) {
  const [atom, hami] = (['ATOM', 'HAMI'] as const).map((magic) => {
    const file = new Container(magic === 'ATOM' ? pair.atom : pair.hami, magic, 'sample');
    const own = TAGS[magic].split(' ').map((tag) => [tag, file.bytes(tag)]);
    return pack(magic, { ...changes[magic], ...Object.fromEntries(own), ...changes[magic] });
  });
  seal(atom, hami);
  return { atom, hami };
}

describe.each(['atom', 'hami'] as const)('a .%s', (kind) => {
  const whole = PAIR[kind];
  const refusalWith = (bytes: typeof whole) => refusalOf({ ...PAIR, [kind]: bytes });

  it('is refused as truncated wherever it is cut', () => {
    for (let length = 0; length < whole.length; length++) {
      const { code, message } = refusalWith(whole.slice(0, length))!;
      expect([length, code, message.split(' ')[0]]).toEqual([length, 'truncated', `song.${kind}`]);
    }
  });

  it('is refused by name whichever bit of whichever byte is flipped', () => {
    const codesAt = (at: number) => {
      if (at < 4) return ['not-a-timeline'];
      if (at < 6) return ['unsupported-version'];
      return at >= 8 && at < 12 ? ['truncated', 'damaged'] : ['damaged'];
    };
    for (let at = 0; at < whole.length; at++) {
      for (const mask of [1, 2, 4, 8, 16, 32, 64, 128, 255]) {
        const { code, message } = refusalWith(whole.with(at, whole[at] ^ mask)) ?? {};
        if (!codesAt(at).includes(code) || !message.startsWith(`song.${kind} `)) {
          expect.fail(`Byte ${at} with mask ${mask} gives ${code}: ${message}`);
        }
      }
    }
  });

  it('is refused with bytes after its end', () => {
    expect(refusalWith(Uint8Array.of(...whole, 10))?.code).toBe('damaged');
  });

  it('opens from an unaligned place in a larger buffer', () => {
    expect(refusalWith(Uint8Array.of(0, ...whole, 0).subarray(1, -1))).toBeUndefined();
  });

  it('ends in a result or an AuraError when changed under a repaired checksum', () => {
    const outcomes = new Set();
    const change = fc.tuple(
      fc.integer({ min: 24, max: whole.length - 4 }),
      fc.oneof(fc.integer({ min: -2, max: 40 }), fc.integer()),
      fc.boolean(),
    );
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        const bytes = whole.slice();
        const view = new DataView(bytes.buffer);
        for (const [at, value, isWord] of changes) {
          if (isWord) view.setInt32(at & ~3, value, true);
          else bytes[at] = value;
        }
        view.setUint32(12, checksum(bytes.subarray(16)), true);
        outcomes.add(refusalWith(bytes)?.code);
      }),
      { seed: 2, numRuns: 2000 },
    );
    expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 'damaged']));
  });
});

describe('a pair', () => {
  it('is read past sections that this release does not know', () => {
    const extra = { XTRA: encoder.encode('from a later release') };
    const pair = repacked({ ATOM: extra, HAMI: extra });
    expect(openPair(pair).toDocument()).toEqual(openPair(PAIR).toDocument());
  });

  it('is refused when its files are of two works', () => {
    expect(refusalOf({ ...PAIR, hami: sample('tflood1.hami') })).toMatchObject({
      code: 'mismatched',
      message: expect.stringMatching(/song.atom and song.hami.*"tebb001".*"tflood1"/),
    });
  });

  it.each([{ end: 3 }, { text: 'b' }])('is refused when its compiles differ in %o', (change) => {
    const [before, after] = [{}, change].map((each) =>
      writePair(documentOf([nodeOf('line/one', { start: 1, end: 2, text: 'a', ...each })])),
    );
    expect(refusalOf({ atom: before.atom, hami: after.hami })).toMatchObject({
      code: 'mismatched',
      message: expect.stringContaining('different compiles'),
    });
  });

  it('is refused when its files are swapped', () => {
    expect(refusalOf({ atom: PAIR.hami, hami: PAIR.atom })?.code).toBe('not-a-timeline');
  });

  const single = writePair(documentOf([nodeOf('a', { start: 1, end: 2 })]));
  const shaped = (json: string) => ({
    HAMI: { STRS: encoder.encode(`a${json}`), SOFF: Int32Array.of(0, 1, 1 + json.length) },
  });
  it.each([
    ['a node that is its own parent', { ATOM: { PRNT: Int32Array.of(0) } }],
    ['a column longer than the others', { ATOM: { AFTR: Int32Array.of(1, 1) } }],
    ['an entry of no node', { ATOM: { OWNR: Int32Array.of(1) } }],
    ['an unused lane that would match', { ATOM: { INDX: new Int32Array(48) } }],
    ['a null description', { HAMI: { ABOU: encoder.encode('{"meta":null,"entities":{}}') } }],
    ['windows that are no list', shaped('{"type":"line","windows":1}')],
    ['a null window', shaped('{"type":"line","windows":[null]}')],
    ['null fields', shaped('{"type":"line","fields":null}')],
  ])('is refused as damaged with %s', (_, changes) => {
    expect(refusalOf(repacked(changes, single))?.code).toBe('damaged');
  });

  it('keeps a node of a class from a later release', () => {
    const timeline = openPair(repacked(shaped('{"class":"scent","type":"scent"}'), single));
    expect([...timeline.select('*'), ...timeline.at(1)]).toMatchObject([
      { class: 'scent' },
      { class: 'scent' },
    ]);
  });
});

it('does not take text that begins with the magic letters for a compiled file', () => {
  expect(identify(encoder.encode('ATOMS::\n'))).toBeUndefined();
  expect(identify(encoder.encode('HAMILTON::\n'))).toBeUndefined();
});
