/** A stand-in for an Art-Net node on loopback, which keeps the last channels of each universe. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

export async function startNode() {
  const socket = createSocket('udp4');
  const universes = new Map();
  let unchanged = 0;
  socket.on('message', (packet) => {
    if (packet.toString('latin1', 0, 8) !== 'Art-Net\0' || packet.readUInt16LE(8) !== 0x5000) return;
    const [universe, channels] = [packet.readUInt16LE(14), packet.subarray(18, 18 + packet.readUInt16BE(16))];
    unchanged = universes.get(universe)?.equals(channels) ? unchanged + 1 : 0;
    universes.set(universe, channels);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const { port } = socket.address();
  return {
    port,
    /** For a show's `devices`. */
    device: { id: 'wall', type: 'artnet', host: '127.0.0.1', port },
    /** How many packets in a row have brought nothing new. */
    framesUnchanged: () => unchanged,
    /** The three channels of an LED as `rrggbb`, in the order in which they were sent. */
    led: (index, universe = 0) => universes.get(universe)?.toString('hex', 3 * index, 3 * index + 3),
    /** The numbers of the LEDs that are not black. */
    lit(universe = 0) {
      const leds = universes.get(universe)?.toString('hex').match(/.{6}/g);
      return leds?.flatMap((color, index) => (color === '000000' ? [] : [index]));
    },
  };
}
