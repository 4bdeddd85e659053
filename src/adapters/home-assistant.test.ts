import { inspect } from 'node:util';
import { expect, test, vi } from 'vitest';
import { homeAssistant, serviceCall } from './home-assistant.js';
import { connected, started } from './testing/network-link.js';
import { homeAssistantServer } from './testing/network-servers.js';
import { light } from './testing/workbench.js';

const TOKEN = 'made_up_token';
const [WHITE, NAVY] = [
  [255, 255, 255],
  [10, 22, 40],
];

async function home(token = TOKEN) {
  const server = await started(homeAssistantServer(TOKEN));
  const fixtures = [{ entity: 'light.tv' }, { entity: 'light.hall' }];
  return { server, adapter: homeAssistant({ url: `http://${server.host}`, token, fixtures }) };
}

test('a transition is in seconds', () => {
  expect(JSON.stringify({ id: 1, ...serviceCall('light.tv', light(WHITE, 1), 30) })).toBe(
    '{"id":1,"type":"call_service","domain":"light","service":"turn_on","target":{"entity_id":"light.tv"},"service_data":{"rgb_color":[255,255,255],"brightness":255,"transition":30}}',
  );
});

test('signs in, then sends only the lights that changed, with rising ids', async () => {
  const { server, adapter } = await home(`${TOKEN}\r\n`);
  await connected(adapter);
  await adapter.setLights([light(WHITE, 1), light(WHITE, 0)], false);
  await adapter.setLights([light(NAVY, 0.1), light(NAVY, 0)], true);
  await adapter.setLights([light([0, 0, 0], 1), light(NAVY, 0)], false);
  const call = (id, service, entity, data) =>
    `{"id":${id},"type":"call_service","domain":"light","service":"${service}","target":{"entity_id":"${entity}"},"service_data":{${data}}}`;
  expect(server.requests).toEqual([
    `{"type":"auth","access_token":"${TOKEN}"}`,
    call(1, 'turn_on', 'light.tv', '"rgb_color":[255,255,255],"brightness":255,"transition":0'),
    call(2, 'turn_off', 'light.hall', '"transition":0'),
    call(3, 'turn_on', 'light.tv', '"rgb_color":[10,22,40],"brightness":26,"transition":0.2'),
    call(4, 'turn_off', 'light.tv', '"transition":0'),
  ]);
});

test('a refused token is not allowed, and is not repeated though the server echoes it', async () => {
  const { adapter } = await home('another_token');
  const error = await connected(adapter).catch((cause) => cause);
  expect(error.name).toBe('NotAllowedError');
  expect(inspect([error, adapter], { depth: null, showHidden: true })).not.toContain('another_');
});

test.each([
  ['timeout', 'the light did not answer'],
  [TOKEN, "Home Assistant's log says why"],
])('the error %s is told in our own words', async (code, reason) => {
  const { server, adapter } = await home();
  Object.assign(server, { code }).broken.add('light.hall');
  await connected(adapter);
  await expect(adapter.setLights([light(NAVY, 1), light(NAVY, 1)], false)).rejects.toThrow(
    new Error(`light.hall could not be set: ${reason}`),
  );
});

test('one broken light is reported once, and then neither holds up the rest nor is given up', async () => {
  const { server, adapter } = await home();
  const set = (level) => adapter.setLights([light(NAVY, level), light(NAVY, 1)], false);
  server.broken.add('light.hall');
  await connected(adapter);
  await expect(set(0.2)).rejects.toThrow('light.hall');
  await set(0.4);
  expect(server.lights).toEqual({ 'light.tv': '10,22,40 at 102' });
  server.broken.clear();
  await set(0.6);
  expect(server.lights['light.hall']).toBe('10,22,40 at 255');
});

test('stays failed while every light fails', async () => {
  const { server, adapter } = await home();
  server.broken = new Set(['light.tv', 'light.hall']);
  await connected(adapter);
  for (const level of [0.5, 1])
    await expect(adapter.setLights(Array(2).fill(light(NAVY, level)), false)).rejects.toThrow(
      'light.tv',
    );
});

test('pings share the ids, and one that goes unanswered ends the connection', async () => {
  const { server, adapter } = await home();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { reconnect } = await connected(adapter);
  for (const level of [0.2, 0.4]) {
    vi.advanceTimersByTime(5000);
    await adapter.setLights([light(NAVY, level), light(NAVY, 0)], false);
  }
  expect(server.requests.filter((text) => text.includes('ping'))).toEqual([
    '{"id":1,"type":"ping"}',
    '{"id":4,"type":"ping"}',
  ]);
  expect(reconnect).not.toHaveBeenCalled();
  server.deaf = true;
  vi.advanceTimersByTime(10_000);
  expect(reconnect.mock.calls).toEqual([[new Error(`${server.host} has stopped answering`)]]);
});

test('a connection that is ended closes quietly, and the next starts afresh', async () => {
  const { server, adapter } = await home();
  const lights = [light(NAVY, 1), light(NAVY, 0)];
  const first = await connected(adapter);
  await adapter.setLights(lights, false);
  first.end();
  await connected(adapter);
  await adapter.setLights(lights, false);
  expect(server.requests.slice(3)).toEqual(server.requests.slice(0, 3));
  await expect.poll(server.clients).toBe(1);
  expect(first.reconnect).not.toHaveBeenCalled();
});
