/** The guest as its network sees it: the page and Art-Net. */
import assert from 'node:assert/strict';
import { createSocket } from 'node:dgram';
import { OUR_ADDRESS, PORTS } from './guest.ts';

export const PASSWORD = 'page-sécret-1';
export const SCENES = 100;
const ARTNET_PORT = 6454;
const ARTDMX_HEADER_BYTES = 18;
const LONGEST_REQUEST_MS = 60_000;

/** Every scene has the number of the save as its colour, so a frame tells which save is playing. */
export function numberedShow(number: number): string {
  const picture = { effect: 'color', color: `#ff${number.toString(16).padStart(4, '0')}` };
  return JSON.stringify({
    format: 'wallflower-show',
    version: 1,
    // Emulated, a faster show would leave the guest little time for anything else.
    matrix: { width: 8, height: 8, fps: 5 },
    devices: [{ id: 'wall', type: 'artnet', host: OUR_ADDRESS }],
    patch: [{ device: 'wall' }],
    scenes: Array.from({ length: SCENES }, (_, index) => ({ name: `Scene ${index + 1}`, picture })),
  });
}

export function request(path: string, init: RequestInit = {}): Promise<Response> {
  return fetch(`http://127.0.0.1:${PORTS.page}${path}`, {
    headers: {
      authorization: `Basic ${Buffer.from(`:${PASSWORD}`).toString('base64')}`,
      'content-type': 'application/json',
    },
    signal: AbortSignal.timeout(LONGEST_REQUEST_MS),
    ...init,
  });
}

export async function getJson<Body>(path: string): Promise<Body> {
  const response = await request(path);
  assert.equal(response.status, 200);
  return (await response.json()) as Body;
}

/** The number of the show in the next lit Art-Net frame. Rejects if none comes within a few seconds. */
export async function playingNumber(): Promise<number> {
  const socket = createSocket('udp4').bind(ARTNET_PORT, '127.0.0.1');
  return new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error('no Art-Net frame came')), 5000).unref();
    socket.on('error', reject).on('message', (packet) => {
      const isLit = packet.toString('latin1', 0, 7) === 'Art-Net' && packet[ARTDMX_HEADER_BYTES] === 0xff;
      if (isLit) resolve(packet.readUInt16BE(ARTDMX_HEADER_BYTES + 1));
    });
  }).finally(() => socket.close());
}
