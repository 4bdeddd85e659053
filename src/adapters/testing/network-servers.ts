// Stand-ins for WLED and Home Assistant on loopback, written from their documented behaviour.
import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';

/** `refusing` turns every client away. `deaf` keeps connections open, and neither acts nor answers. */
async function listen(device, path, onSocket, onRequest) {
  const server = createServer((request, response) => {
    if (device.refusing) return request.socket.destroy();
    if (!device.deaf) onRequest(request, response);
  });
  const sockets = new WebSocketServer({ server, path, verifyClient: () => !device.refusing });
  sockets.on('connection', (socket) => {
    device.connections++;
    socket.on('error', () => socket.terminate());
    if (device.deaf) return;
    const hear = onSocket(socket, (message) => socket.send(JSON.stringify(message)));
    socket.on('message', (data) => device.deaf || hear(String(data)));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const drop = () => {
    for (const socket of sockets.clients) socket.terminate();
    server.closeAllConnections();
  };
  return Object.assign(device, {
    host: `127.0.0.1:${server.address().port}`,
    connections: 0,
    clients: () => sockets.clients.size,
    drop,
    close: () =>
      new Promise((closed) => {
        drop();
        server.close(closed);
      }),
  });
}

/** An ESP8266 that starts lit in orange with an effect running. `errors` answer the next requests. */
export function wledServer(segments = 1) {
  const state = {
    on: true,
    bri: 128,
    seg: Array.from({ length: segments }, (_, id) => ({
      id,
      on: true,
      bri: 255,
      fx: 9,
      col: [[255, 160, 0]],
    })),
  };
  const device = {
    state,
    requests: [],
    errors: [],
    mostAtOnce: 0,
    /** The colour and brightness that a segment shows. */
    shows(id = 0) {
      const { on, bri, fx, col } = state.seg[id];
      if (!state.on || !on) return 'off';
      return fx ? 'effect' : `${col[0]} at ${Math.round((state.bri * bri) / 255)}`;
    },
  };
  const dim = (target, { on, bri }) =>
    Object.assign(target, {
      bri: bri || target.bri,
      on: on ?? (bri === undefined ? target.on : bri > 0),
    });
  const take = (text) => {
    if (device.errors.length > 0) return device.errors.shift();
    device.requests.push(text);
    const { seg = [], ...master } = JSON.parse(text);
    dim(state, master);
    for (const change of Array.isArray(seg) ? seg : state.seg.map(({ id }) => ({ ...seg, id }))) {
      const target = state.seg[change.id];
      if (!target) continue;
      dim(target, change);
      Object.assign(target, { fx: change.fx ?? target.fx, col: change.col ?? target.col });
    }
    return undefined;
  };
  let open = 0;
  return listen(
    device,
    '/ws',
    (socket, reply) => {
      reply({ state, info: {} });
      return (text) => {
        if (text === 'p') return socket.send('pong');
        const error = text.length > 528 ? 9 : take(text);
        // The broadcast that answers a change may be held back, so here it never comes.
        if (error) reply({ error });
      };
    },
    async (request, response) => {
      const reply = (status, body) => response.writeHead(status).end(JSON.stringify(body));
      for (const name of ['origin', 'methods', 'headers'])
        response.setHeader(`access-control-allow-${name}`, '*');
      if (request.method === 'OPTIONS') return reply(200);
      if (request.url !== '/json/state') return reply(404);
      if (request.method === 'GET') return reply(200, state);
      if (request.headers['content-type'] !== 'application/json') return reply(400);
      device.mostAtOnce = Math.max(device.mostAtOnce, ++open);
      let text = '';
      request.on('data', (piece) => (text += piece));
      request.on('end', () => {
        const error = take(text);
        setTimeout(() => {
          open--;
          reply(error ? 503 : 200, error ? { error } : { success: true });
        }, 10);
      });
    },
  );
}

/** Its errors quote the token that it was given, as a careless proxy might. `broken` entities fail. */
export function homeAssistantServer(token) {
  const device = { token, requests: [], lights: {}, broken: new Set() };
  return listen(
    device,
    '/api/websocket',
    (socket, reply) => {
      let [signedIn, last] = [false, 0];
      reply({ type: 'auth_required', ha_version: '2026.1.0' });
      return (text) => {
        device.requests.push(text);
        const { id, type, access_token, service, target, service_data } = JSON.parse(text);
        const fail = (code) =>
          reply({ id, type: 'result', success: false, error: { code, message: device.token } });
        if (!signedIn) {
          signedIn = type === 'auth' && access_token === device.token;
          if (signedIn) return reply({ type: 'auth_ok' });
          reply({ type: 'auth_invalid', message: `Invalid access token ${access_token}` });
          return socket.close(1000, access_token);
        }
        if (!(id > last)) return fail('id_reuse');
        last = id;
        if (type === 'ping') return reply({ id, type: 'pong' });
        if (device.broken.has(target.entity_id)) return fail(device.code ?? 'timeout');
        const { rgb_color, brightness } = service_data;
        if (service === 'turn_off' && (rgb_color || brightness)) return fail('invalid_format');
        device.lights[target.entity_id] =
          service === 'turn_off' ? 'off' : `${rgb_color} at ${brightness}`;
        reply({ id, type: 'result', success: true, result: {} });
      };
    },
    (_, response) => response.writeHead(404).end(),
  );
}
