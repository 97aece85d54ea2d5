/** Clients of the API: on the wire, over the WebSocket, and from another host. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { decodePreview } from '../../webconfig/api.ts';
import { createNetwork } from './netns.ts';
import { tempDir } from './temp.ts';
import { startBox } from './wallflower.ts';

export const colorScene = (name, color) => ({ name, picture: { effect: 'color', color } });

export const SMALL_SHOW = {
  matrix: { width: 4, height: 2 },
  scenes: [colorScene('Red', '#ff0000'), colorScene('Blue', '#0000ff')],
};

/** The status and the parsed body. */
export async function answerOf(responding) {
  const response = await responding;
  return { status: response.status, ...(await response.json()) };
}

export async function getJson(box, path) {
  return (await box.request('GET', path)).json();
}

/** Sends the path and the headers as they are, which `fetch` does not. Without a body, the request is left open. */
export async function sendRaw(box, method, path, headers = {}, body = undefined) {
  const request = httpRequest(box.url, { method, path, headers, agent: false });
  if (body === undefined) request.flushHeaders();
  else request.end(body);
  const [response] = await once(request, 'response');
  const content = await text(response);
  request.destroy();
  const isJson = response.headers['content-type']?.includes('json');
  return { status: response.statusCode, ...(isJson ? JSON.parse(content) : { content }) };
}

/** Rejects with the status if the box refuses. */
export async function openSocket(box, options = {}) {
  const socket = new WebSocket(new URL('/api/socket', box.url), options);
  const messages = [];
  const previews = [];
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.on('message', (data, isBinary) =>
    isBinary ? previews.push(decodePreview(data)) : messages.push(JSON.parse(data)),
  );
  await once(socket, 'open');
  onTestFinished(() => socket.terminate());
  return {
    socket,
    messages,
    previews,
    closed,
    send: (message) => socket.send(JSON.stringify(message)),
    last: (type) => messages.findLast((message) => message.type === type),
  };
}

/** Carries each connection to a port of this machine's loopback on from the peer, so that the box sees it come from there. */
async function tunnelFrom(peer, address) {
  const path = join(tempDir(), 'tunnel');
  peer.start('socat', `UNIX-LISTEN:${path},fork,backlog=64`, `TCP:${address}`);
  await expect.poll(() => existsSync(path)).toBe(true);
  const sockets = [];
  const server = createServer((near) => {
    const far = connect(path);
    sockets.push(near, far);
    near.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => near.destroy()).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${server.address().port}/`;
}

/** A box in a network namespace, whose `url` and `request` reach it from another host. It booted `uptimeSeconds` ago. */
export async function startRemoteBox({ uptimeSeconds = 3600, ...options } = {}) {
  const network = createNetwork();
  const boot = `import os from "node:os"; import { syncBuiltinESMExports } from "node:module";
    os.uptime = () => ${uptimeSeconds}; syncBuiltinESMExports();`;
  const box = await startBox({
    ...options,
    args: ['--host', '0.0.0.0'],
    prefix: network.box.prefix,
    env: { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(boot)}` },
  });
  const { port } = new URL(box.url);
  const url = await tunnelFrom(network.peer, `${network.box.address}:${port}`);
  return {
    url,
    network,
    data: box.data,
    log: box.log,
    stop: box.stop,
    /** A request that is made on the box itself. */
    onBox: (path, body) => network.box.json(`http://127.0.0.1:${port}${path}`, body),
    request: (method, path, body, headers) => box.request(method, new URL(path, url), body, headers),
  };
}
