/** How long a command takes from the broker to the wire. */
import { createSocket } from 'node:dgram';
import { on, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import mqtt from 'mqtt';
import { freePort } from '../support/ports.ts';
import { hasProgram, median, report, skip, startBox, startProgram } from './rig.ts';
import { nowMs, sacnWall } from './wire.ts';

const FRAME_MS = 40;
const SACN_DATA_AT = 126;
const WHITE = { effect: 'color', color: '#ffffff' };

export async function response() {
  if (!hasProgram('mosquitto')) return skip('The response to a command', 'mosquitto is not installed');
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  startProgram('mosquitto', ['-p', String(port)]);
  const socket = createSocket('udp4');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const wall = sacnWall({ width: 16, height: 8 }, socket.address().port);
  await startBox({ ...wall, scenes: [{ picture: WHITE }] }, { settings: { id: 'bench', mqtt: { url } } });
  await sleep(2000);
  const client = await mqtt.connectAsync(url);
  const times = [];
  for (let level = 1; level <= 100; level++) {
    // Commands come at every moment of a frame.
    await sleep(level % FRAME_MS);
    const startMs = nowMs();
    client.publish('wallflower/bench/set/brightness', String(level));
    for await (const [packet] of on(socket, 'message', { signal: AbortSignal.timeout(5000) })) {
      if (packet[SACN_DATA_AT] === level) break;
    }
    times.push(nowMs() - startMs);
  }
  await client.endAsync(true);
  report('From an MQTT command to its packet at 25 fps, median of 100', median(times), 'ms');
  report('The slowest of them', Math.max(...times), 'ms', 2 * FRAME_MS);
  socket.close();
}
