/** Patching, encoding and sending, against bare sends of packets of the same sizes. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Heap } from '../../firmware/core/heap.ts';
import { Picture } from '../../firmware/core/picture.ts';
import { createOutputs } from '../../firmware/engine/outputs.ts';
import { systemClock } from '../../firmware/hal/clock.ts';
import { parseShow } from '../../firmware/show/schema.ts';
import { cpuMs, median, report, scratchDir } from './rig.ts';
import { sacnWall, startReceiver } from './wire.ts';

const FRAMES = 300;
const SACN_HEADER_BYTES = 126;

async function perFrameMs(sendFrame) {
  const startMs = cpuMs();
  for (let frame = 0; frame < FRAMES; frame++) {
    sendFrame();
    await nextTurn();
  }
  return (cpuMs() - startMs) / FRAMES;
}

/** The CPU time of a frame, ours and bare. */
export async function sendingMs(matrix) {
  const receiver = await startReceiver();
  const show = parseShow(sacnWall(matrix, receiver.ports[0]));
  const picture = new Picture(new Heap(matrix.width * matrix.height), matrix, new AbortController().signal);
  picture.fill(0x336699);
  const outputs = createOutputs({ boxId: 'bench', dataDir: scratchDir(), clock: systemClock });
  outputs.configure(show, true);
  let seconds = 0;
  const ours = () => {
    seconds += 1 / 25;
    outputs.load(picture, seconds);
    outputs.send(seconds);
  };

  const [socket, connected] = [createSocket('udp4'), createSocket('udp4')];
  connected.connect(receiver.ports[1], '127.0.0.1');
  await once(connected, 'connect');
  const channels = matrix.width * matrix.height * 3;
  const packets = Array.from({ length: Math.ceil(channels / 510) }, (_, i) =>
    Buffer.alloc(SACN_HEADER_BYTES + Math.min(510, channels - i * 510)),
  );
  const bare = () => {
    for (const packet of packets) socket.send(packet, receiver.ports[1], '127.0.0.1');
  };
  // Cheaper still, but no choice for a wall: a connected socket drops a packet for each that was refused.
  const bareConnected = () => {
    for (const packet of packets) connected.send(packet);
  };

  await perFrameMs(ours);
  const rounds = [];
  while (rounds.length < 7)
    rounds.push([await perFrameMs(ours), await perFrameMs(bare), await perFrameMs(bareConnected)]);
  // A device that had skipped frames would look cheap.
  const [{ status, error }] = outputs.devices();
  const [arrived] = await receiver.take();
  if (status !== 'ok' || arrived.length < FRAMES * rounds.length * 0.5)
    throw new Error(`only ${arrived.length} frames arrived: ${error}`);
  socket.close();
  connected.close();
  await outputs.close();
  const medianOf = (column) => median(rounds.map((round) => round[column]));
  return { ours: medianOf(0), bare: medianOf(1), bareConnected: medianOf(2) };
}

export async function sending() {
  const { ours, bare, bareConnected } = await sendingMs({ width: 192, height: 128 });
  report('Bare sends of 145 sACN packets', bare, 'ms');
  report('Patch, encode and send 145 sACN universes', ours / bare, 'times that', 1.5);
  report('The same against bare sends on a connected socket', ours / bareConnected, 'times');
}
