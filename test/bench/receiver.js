// The far end of the wire, in a process of its own. It notes when each frame's first packet arrives on each of its ports.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';

const SACN_UNIVERSE_AT = 113;
const arrivals = [[], []];

const ports = await Promise.all(
  arrivals.map(async (times) => {
    const socket = createSocket({ type: 'udp4', recvBufferSize: 4 << 20 });
    socket.on('message', (packet) => {
      if (packet.readUInt16BE(SACN_UNIVERSE_AT) === 1) times.push(Number(process.hrtime.bigint()) / 1e6);
    });
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    return socket.address().port;
  }),
);

process.on('message', () => process.send(arrivals.map((times) => times.splice(0))));
process.send(ports);
