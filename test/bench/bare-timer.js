// The best that a timer in Node can do on this machine: one packet on each slot, and no other work.
import { createSocket } from 'node:dgram';

const [port, fps] = process.argv.slice(2).map(Number);
const socket = createSocket('udp4');
const packet = Buffer.alloc(126);
packet.writeUInt16BE(1, 113);

const startMs = performance.now();
let slot = 0;
function tick() {
  socket.send(packet, port, '127.0.0.1');
  slot = Math.max(slot + 1, Math.ceil(((performance.now() - startMs) * fps) / 1000));
  setTimeout(tick, Math.ceil(startMs + (slot * 1000) / fps - performance.now()));
}
tick();
