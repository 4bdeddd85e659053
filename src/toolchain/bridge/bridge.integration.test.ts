import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { routeOf } from '../../adapters/bridge/protocol.js';
import { hex, light } from '../../adapters/testing/workbench.js';
import { workspace } from '../testing/workspace.js';
import { ORIGIN, receiver, runningBridge, TOKEN } from './testing/running.js';

const lamp = (universe) => ({ universe, address: 2, channels: ['red', 'green', 'blue'] });
const ORANGE = light([255, 128, 0]);
const ascii = (text) => [...Buffer.from(text)];
const isBlack = (levels) => levels.every((level) => level === 0);
const until = (read) => expect.poll(read, { timeout: 10_000, interval: 10 });

/** No two neighbouring bytes are alike, and none is zero. */
const picture = (count) => ({
  ...ORANGE,
  pixels: Uint8Array.from({ length: 3 * count }, (_, i) => 1 + (i % 251)),
});

async function setUp(type, options) {
  const { packets, at } = await receiver();
  const device = { type, ...at, ...options };
  return { packets, device, ...(await runningBridge([device])) };
}

describe('packets', () => {
  it('of sACN have the layout of E1.31, and a sync packet follows each frame', async () => {
    const { packets, page } = await setUp('sacn', {
      priority: 150,
      sync: 7,
      fixtures: [lamp(258)],
    });
    await (await page()).setLights([ORANGE]);
    await until(() => packets.length).toBeGreaterThan(3);
    const cid = [...packets[0].subarray(22, 38)];
    const root = [...hex('00 10 00 00'), ...ascii('ASC-E1.17'), 0, 0, 0];
    expect([...packets[0]]).toEqual([
      ...[...root, ...hex('72 6E 00 00 00 04'), ...cid, ...hex('72 58 00 00 00 02')],
      ...[...ascii('aura bridge'), ...hex('53×00 96 00 07 00 00 01 02')],
      ...hex('72 0B 02 A1 00 00 00 01 02 01 00 00 FF 80 509×00'),
    ]);
    expect([...packets[3]]).toEqual([
      ...[...root, ...hex('70 21 00 00 00 08'), ...cid],
      ...hex('70 0B 00 00 00 01 01 00 07 00 00'),
    ]);
  });

  it('of Art-Net count from 1, and have the port address with its low byte first', async () => {
    const { packets, page } = await setUp('art-net', { sync: true, fixtures: [lamp(0x123)] });
    await (await page()).setLights([ORANGE]);
    await until(() => packets.length).toBeGreaterThan(1);
    expect(packets.slice(0, 2).map((packet) => [...packet])).toEqual([
      [...ascii('Art-Net'), ...hex('00 00 50 00 0E 01 00 23 01 02 00 00 FF 80 509×00')],
      [...ascii('Art-Net'), ...hex('00 00 52 00 0E 00 00')],
    ]);
  });

  it('of DDP give their offset in bytes, and only the last of a frame shows it', async () => {
    const { packets, page } = await setUp('ddp', {
      fixtures: [{ first: 2, order: 'grb' }, { pixels: 500 }],
    });
    await (await page()).setLights([ORANGE, picture(500)]);
    await until(() => packets.length).toBeGreaterThan(1);
    const frame = [...hex('6×00 80 FF 00'), ...picture(500).pixels];
    expect(packets.slice(0, 2).map((packet) => [...packet])).toEqual([
      [...hex('40 01 0B 01 00 00 00 00 05 A0'), ...frame.slice(0, 1440)],
      [...hex('41 01 0B 01 00 00 05 A0 00 45'), ...frame.slice(1440)],
    ]);
  });

  it.each([
    [{}, 510, 59],
    [{ packed: true }, 512, 59],
  ])('carry 10,000 pixels on across universes, with %o', async (options, size, count) => {
    const fixtures = [{ universe: 3, pixels: 10_000, ...options }];
    const { packets, page } = await setUp('sacn', { fixtures });
    await (await page()).setLights([picture(10_000)]);
    // A small receive buffer may lose some copies.
    const universes = () => new Map(packets.map((each) => [each.readUInt16BE(113), each]));
    await until(() => universes().size).toBe(count);
    const levels = [...universes()]
      .sort(([a], [b]) => a - b)
      .map(([, packet]) => packet.subarray(126, 126 + size));
    expect(Buffer.concat(levels, 30_000).equals(picture(10_000).pixels)).toBe(true);
  });

  it('carry lamps of one channel each, side by side, that come from a profile', async () => {
    const profile = {
      availableChannels: { Level: { capability: { type: 'Intensity' } } },
      modes: [{ name: 'One', channels: ['Level'] }],
    };
    const fixtures = [511, 512].map((address) => ({ universe: 0, address, profile }));
    const { packets, page } = await setUp('art-net', { fixtures });
    await (await page()).setLights([ORANGE, light([255, 255, 255], 0.2)]);
    await until(() => packets.length).toBeGreaterThan(0);
    expect([...packets[0].subarray(18)]).toEqual(hex('510×00 FF 33'));
  });

  it('of OSC have the types that the rig states, and a wrong cue is named and left out', async () => {
    const addresses = { '/cue/*/go': ['int', 'float', 'string', 'bool'] };
    const { packets, page } = await setUp('osc', { addresses });
    const { signal, warn } = await page();
    const send = (...params) => signal({ subsystem: 'osc', action: 'send', params });
    await send('/quit');
    await send('/cue/*/go', '1', '1', 'a', 'true');
    await send('/cue/7/go', '1.5', '1', 'a', 'true');
    await send('/cue/7/go', '1', '1', '1', 'false');
    await until(() => packets.map((packet) => [...packet])).toEqual([
      [...ascii('/cue/7/go\0\0\0,ifsF\0\0\0'), ...hex('00 00 00 01 3F 80 00 00 31 00 00 00')],
    ]);
    expect(warn.mock.calls).toEqual([
      ['/cue/7/go takes (int, float, string, bool), and was given (1.5, 1, a, true)'],
      [],
    ]);
  });
});

describe('a stream', () => {
  /** Each packet as its sequence, its options and its second channel. */
  const story = (packets) => packets.map((packet) => [packet[111], packet[112], packet[127]]);

  async function expectEnding(packets) {
    await until(() => packets.filter((packet) => packet[112] === 0x40).length).toBe(3);
    const lit = packets.length - 6;
    expect(story(packets)).toEqual(
      packets.map((_, i) => [i, i < lit + 3 ? 0 : 0x40, i < lit ? 255 : 0]),
    );
  }

  async function lit() {
    const bridge = await setUp('sacn', { fixtures: [lamp(1)] });
    const first = await bridge.page();
    await first.setLights([ORANGE]);
    return { ...bridge, first };
  }

  it('ends with black and three terminated packets when the page goes', async () => {
    const { packets, first, said } = await lit();
    first.leave();
    await expectEnding(packets);
    await until(() => said.err).toContain('sACN: The page has gone. Sent black.');
  });

  it('ends so when the bridge is stopped, and the page is told', async () => {
    const { packets, first, stop } = await lit();
    expect(await stop()).toBe(0);
    await expectEnding(packets);
    expect(first.reconnect.mock.calls[0][0].message).toBe('The bridge has stopped');
  });

  it('ends so when the page falls silent, while a page that only has no cue keeps its own', async () => {
    const [silent, idle] = [await receiver(), await receiver()];
    const devices = [idle, silent].map(({ at }) => ({ type: 'sacn', ...at, fixtures: [lamp(1)] }));
    const { page, client } = await runningBridge(devices);
    await (await page()).setLights([ORANGE]);
    const { send, heard } = await client(routeOf(devices[1]));
    send(new Uint8Array(512).fill(255));
    await expectEnding(silent.packets);
    expect(heard.at(-1)).toEqual({ ended: 'The page fell silent' });
    expect(idle.packets.length).toBeGreaterThan(4);
    expect(idle.packets.some((packet) => isBlack(packet.subarray(126)))).toBe(false);
  });

  it("has one page at a time, and the next one's sequence follows on", async () => {
    const { packets, first, page } = await lit();
    await expect(page()).rejects.toThrow('Another page is using this device');
    first.leave();
    await (await page()).setLights([light([9, 0, 0])]);
    await until(() => packets.at(-1)[127]).toBe(9);
    expect(packets.map((packet) => packet[111])).toEqual(packets.map((_, i) => i));
    expect(packets[packets.findIndex((packet) => packet[127] === 9) - 1][112]).toBe(0x40);
  });
});

describe('the bridge refuses', () => {
  const fixtures = [lamp(1)];

  it('a wrong token, which the page does not try again', async () => {
    const { page, device, said } = await setUp('sacn', { fixtures });
    await expect(page(device, { token: `${TOKEN}!` })).rejects.toMatchObject({
      name: 'NotAllowedError',
      message: "The page's token is not the bridge's",
    });
    expect(said.err).toContain(`Refused ${ORIGIN}. The page's token`);
    expect(said.both).not.toContain(TOKEN);
  });

  it('another origin, and says so on both sides', async () => {
    const { page, device, said } = await setUp('sacn', { fixtures });
    await expect(page(device, { origin: 'http://localhost:5174' })).rejects.toThrow('--origin');
    expect(said.err).toContain('Refused http://localhost:5174, which is not an allowed origin');
  });

  it.each([
    [{}, 'no origin'],
    [{ origin: 'null' }, 'no origin'],
    [{ origin: ORIGIN, headers: { host: 'other.invalid' } }, 'a request for other.invalid'],
  ])('a request with %o', async (options, words) => {
    const { url, said } = await setUp('sacn', { fixtures });
    const [error] = await once(new WebSocket(url, options), 'error');
    expect(error.message).toContain('403');
    expect(said.err).toContain(words);
  });

  it('a host, a port or a universe that is not in its own rig', async () => {
    const { page, device } = await setUp('sacn', { fixtures });
    const other = await receiver();
    for (const change of [other.at, { host: 'localhost' }, { fixtures: [lamp(2)] }])
      await expect(page({ ...device, ...change })).rejects.toThrow('rig has no such device');
  });

  it.each([
    ['{"osc":["/quit"]}', "The bridge's rig does not list /quit"],
    ['{"osc":["/go","1"]}', '/go takes (), and was given (1)'],
    ['{"osc":["/go"],"host":"localhost"}', 'The bridge does not understand the page'],
    ['{', 'The bridge does not understand the page'],
    [new Uint8Array(3), 'OSC takes no frames'],
  ])('the message %s, whatever the page has checked', async (message, ended) => {
    const { client, device, packets, stop } = await setUp('osc', { addresses: { '/go': [] } });
    const { send, heard } = await client(routeOf(device));
    send(message);
    await until(() => heard.at(-1)).toEqual({ ended });
    await stop();
    expect(packets).toEqual([]);
  });

  it('a frame of the wrong length', async () => {
    const { client, device } = await setUp('art-net', { fixtures });
    const { send, heard } = await client(routeOf(device));
    send(new Uint8Array(1024));
    await until(() => heard.at(-1)).toEqual({ ended: 'A frame has 1024 bytes, not 512' });
  });
});

describe('the command', () => {
  const strip = { type: 'ddp', host: '127.0.0.1', fixtures: [{ pixels: 3 }] };
  const allowed = { origins: [ORIGIN] };

  it('makes a token if the rig has none, and takes an origin as a browser writes it', async () => {
    const { access, page } = await runningBridge([strip], { origins: ['HTTP://LocalHost:80/'] });
    expect(access.token).toMatch(/^[\w-]{24}$/);
    await expect(page(strip, { origin: 'http://localhost' })).resolves.toBeTruthy();
  });

  it('names a port that is in use', async () => {
    const { aura, access } = await runningBridge([strip]);
    expect(await aura(`bridge rig.json --port ${access.port}`)).toMatchObject({
      status: 2,
      err: expect.stringContaining(`Port ${access.port} is in use`),
    });
  });

  it.each([
    [{ devices: [strip] }, '', 2, 'No page is allowed in'],
    [{ devices: [strip] }, '--origin localhost:5173', 2, 'as in http://localhost:5173'],
    [{ devices: [strip], bridge: { origins: ['*'] } }, '', 1, 'bridge.origins[0] should be'],
    [{ devices: [strip], bridge: { token: 'short' } }, '', 1, 'bridge.token should be 16'],
    [{ devices: [{ type: 'wled' }], bridge: allowed }, '', 1, 'has no sacn, art-net, ddp or osc'],
    [{ devices: [strip, strip], bridge: allowed }, '', 1, 'both send pixels to 127.0.0.1:4048'],
  ])('does not start with %j %s', async (rig, more, status, words) => {
    const { aura } = workspace({ 'rig.json': JSON.stringify(rig) });
    expect(await aura(`bridge rig.json ${more}`)).toMatchObject({
      status,
      err: expect.stringContaining(words),
    });
  });
});
