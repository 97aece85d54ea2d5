import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';

const ARTDMX_DATA_AT = 18;

/** An Art-Net node on loopback, which remembers the last packet of universe 0. */
export async function startNode() {
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => socket.close());
  const node = {
    device: { id: 'wall', type: 'artnet', host: '127.0.0.1', port: socket.address().port },
    frames: 0,
    /** The first pixel, such as `ff0000`. */
    color: '',
    longestGapMs: 0,
    /** The longest time for which that pixel has not changed. */
    longestStillMs: 0,
  };
  let lastMs;
  let changedMs = 0;
  socket.on('message', (packet) => {
    if (packet.readUInt16LE(14) !== 0) return;
    node.frames++;
    const color = packet.toString('hex', ARTDMX_DATA_AT, ARTDMX_DATA_AT + 3);
    node.longestStillMs = Math.max(node.longestStillMs, performance.now() - changedMs);
    if (color !== node.color) changedMs = performance.now();
    node.color = color;
    node.longestGapMs = Math.max(node.longestGapMs, performance.now() - (lastMs ?? performance.now()));
    lastMs = performance.now();
  });
  return node;
}

/** How long it takes from now until `check` holds. */
export async function msUntil(check) {
  const startMs = performance.now();
  await expect.poll(check).toBe(true);
  return Math.round(performance.now() - startMs);
}

export const flat = (name, color) => ({ name, picture: { effect: 'color', color } });
