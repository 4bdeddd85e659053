import * as node from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hash, parse, read, sign, verify } from './index.js';
import { bindings, data } from './testing/documents.js';

const pair = () => crypto.subtle.generateKey('Ed25519', true, ['sign', 'verify']);
const [ours, theirs] = await Promise.all([pair(), pair()]);
const trusted = { ours: ours.publicKey };
const hashOf = (text) => hash(parse(text));
const sha256 = (text) => node.createHash('sha256').update(text).digest();
const outcomeOf = async (text, keys = trusted) =>
  verify(parse(text), keys).catch(({ code }) => code);

const TEXT =
  'aeon:mode = "custom"\nlevel@{unit = "lux"}:dim = 10\nlamps:list = ["a", "b"] // two\n';
const signed = await sign(TEXT, { ours: ours.privateKey });

test("the hash is that of the lines in the integrity convention's example", async () => {
  const document = parse('aeon:header = { mode = "strict", encoding = "utf-8" }\nb = 2\na = 1', {
    mode: 'transport',
  });
  expect(await hash(document)).toBe(
    sha256('~.a\t1\n~.aeon:header\t{"encoding":"utf-8","mode":"strict"}\n~.b\t2\n').toString('hex'),
  );
});

test('each path has a line, with its value in compact form', async () => {
  expect(
    await hashOf('b:object = { "x y" = [1.50e2, -0.0], n = !none }\na@{u = 1}:lux = 25e-3'),
  ).toBe(
    sha256(
      '~.a\t@{"u":1}:lux=0.025\n~.b\t{"n":null,"x y":[150,0]}\n~.b.["x y"]\t[150,0]\n~.b.["x y"][0]\t150\n~.b.["x y"][1]\t0\n~.b.n\tnull\n',
    ).toString('hex'),
  );
});

test('layout, order and comments do not change it', async () => {
  const property = fc.asyncProperty(data, async (object) => {
    expect(await hashOf(bindings(object, true))).toBe(await hashOf(bindings(object)));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('whatever changes the meaning does', async () => {
  const values = [
    '1',
    '"1"',
    '[1]',
    '(1)',
    '#1',
    '%1',
    '^1',
    '~z',
    '~>z',
    'on',
    'true',
    '!none',
    '"null"',
    '<b>',
    '<b:c>',
    '<b(1)>',
    '<b@{c = 1}>',
    '[:m = 1]',
    '{}',
    '[]',
  ];
  const texts = [
    ...values.map((value) => `a = ${value}`),
    'a:m = 1',
    'a@{m = 1} = 1',
    'a = 1, b = 1',
  ].map((text) => `z = 1\n${text}`);
  texts.push(`aeon:version = 1\n${texts[0]}`);
  expect(new Set(await Promise.all(texts.map(hashOf))).size).toBe(texts.length);
});

test('a number too long to write out is refused by name', async () => {
  await expect(hashOf('a = 1e999999999')).rejects.toThrow('256 MiB');
});

test("a signature is Ed25519 over the hash's bytes, as Node's own verifier agrees", async () => {
  const { integrity, signatures } = read(signed).close;
  expect(integrity).toEqual({ alg: 'sha-256', hash: await hashOf(TEXT) });
  const [digest, signature] = [integrity.hash, signatures[0].sig].map((hex) =>
    Buffer.from(hex, 'hex'),
  );
  expect(node.verify(null, digest, node.KeyObject.from(ours.publicKey), signature)).toBe(true);
  expect(await outcomeOf(signed.replaceAll('\n', '\r\n').replace('two', 'both'))).toEqual(['ours']);
});

test.each(['close:envelope', 'aeon:envelope:securityEnvelope', '"aeon:envelope":securityEnvelope'])(
  "another program's envelope is read, under %s",
  async (head) => {
    const body = 'aeon:mode = "strict"\na:n = 1\n';
    const digest = Buffer.from(await hashOf(body), 'hex');
    const sig = node.sign(null, digest, node.KeyObject.from(ours.privateKey)).toString('base64');
    const envelope = `{ integrity:integrityBlock = { alg:string = "sha256", hash:bytes = #${digest.toString('hex').toUpperCase()} }
      signatures:signatureSet = [{ alg:string = "rsa", kid:string = "x" }, { alg:string = "ed25519", kid:string = "ours", sig:string = "${sig}" }] }`;
    expect(await outcomeOf(`${body}${head} = ${envelope}`)).toEqual(['ours']);
  },
);

test.each([
  ['a value', '= 10', '= 11', 'HASH_MISMATCH'],
  ['an attribute', 'lux', 'lumen', 'HASH_MISMATCH'],
  ['the header', 'custom', 'transport', 'HASH_MISMATCH'],
  ['the end', /$/, 'more:n = 1', 'ENVELOPE_NOT_LAST'],
  ['the envelope', /close[^]*/, '', 'ENVELOPE_MISSING'],
  ['the signatures', /\[\n[^]*\]/, '[]', 'SIGNATURE_MISSING'],
  ['the signature', /sig:hex = #..../, 'sig:hex = #0000', 'SIGNATURE_INVALID'],
  ['the key', '"ours"', '"constructor"', 'UNKNOWN_KEY'],
  ['the kind of hash', 'sha-256', 'md5', 'UNSUPPORTED_ALGORITHM'],
  ['the kind of signature', 'ed25519', 'none', 'UNSUPPORTED_ALGORITHM'],
  ['the hash', /hash:hex = #../, 'hash:hex = #', 'INVALID_ENVELOPE'],
])('a change to %s is refused', async (_, from, to, code) => {
  expect(await outcomeOf(signed.replace(from, to))).toBe(code);
});

test("a forger's own key under a trusted name is refused, and signing again replaces the envelope", async () => {
  expect(
    await outcomeOf(await sign(signed.replace('= 10', '= 11'), { ours: theirs.privateKey })),
  ).toBe('SIGNATURE_INVALID');
  const both = await sign(signed, { theirs: theirs.privateKey, ours: ours.privateKey });
  expect(await outcomeOf(both, { ...trusted, theirs: theirs.publicKey })).toEqual([
    'theirs',
    'ours',
  ]);
});

test('an encrypted envelope is refused by name', async () => {
  const text = signed.replace('  signatures', '  encryption:encryptionBlock = {}\n  signatures');
  expect(await outcomeOf(text)).toBe('ENCRYPTED_ENVELOPE');
  await expect(sign(text, {})).rejects.toThrow('encrypted');
  expect(() => read(text)).toThrow('encrypted (aeon.gp.encryption.v1)');
});
