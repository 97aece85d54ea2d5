/** Drives a show's devices inside the test's own process, frame by frame. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { Heap } from '../../firmware/core/heap.ts';
import { Picture } from '../../firmware/core/picture.ts';
import { createOutputs } from '../../firmware/engine/outputs.ts';
import { systemClock } from '../../firmware/hal/clock.ts';
import { parseShow } from '../../firmware/show/schema.ts';
import { tempDir } from './temp.ts';

/** Bytes from text such as `C9 DA 00*3`. */
export function hex(text) {
  const runs = text
    .trim()
    .split(/\s+/)
    .map((run) => run.split('*'));
  return Buffer.from(runs.map(([bytes, count = 1]) => bytes.repeat(Number(count))).join(''), 'hex');
}

/** One device on a strip of `pixels`, with a patch of the whole of it. */
export function strip(pixels, device, block = {}) {
  return { matrix: { width: pixels, height: 1 }, devices: [{ id: 'wall', ...device }], patch: [block] };
}

/** `hardware` replaces parts of the real one. */
export function driveShow(input, { hardware = {}, clock = systemClock, dataDir = tempDir() } = {}) {
  const outputs = createOutputs({ boxId: 'test', dataDir, clock, hardware });
  let frames = 0;
  let timer = null;
  const wall = {
    outputs,
    dataDir,
    configure(next, enabled = true) {
      wall.show = parseShow(next);
      const { width, height } = wall.show.matrix;
      wall.picture = new Picture(new Heap(width * height), wall.show.matrix, new AbortController().signal);
      outputs.configure(wall.show, enabled);
    },
    /** Sends one frame: RGB bytes, or one level for all. */
    frame(rgb) {
      const seconds = frames++ / wall.show.matrix.fps;
      wall.picture.fromRgb(typeof rgb === 'number' ? Buffer.alloc(wall.picture.pixels.length * 3, rgb) : rgb);
      outputs.load(wall.picture, seconds);
      outputs.send(seconds);
    },
    /** Sends frames in real time until the test ends. */
    play(next) {
      timer = setInterval(() => wall.frame(next(frames)), 1000 / wall.show.matrix.fps);
    },
    state: (index = 0) => outputs.devices()[index],
    close() {
      clearInterval(timer);
      return outputs.close();
    },
  };
  wall.configure(input);
  if (clock === systemClock) onTestFinished(wall.close);
  return wall;
}

/** A UDP receiver on loopback. */
export async function receiveUdp(port = 0) {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 2 ** 22 });
  const packets = [];
  socket.on('message', (packet) => packets.push(packet));
  await once(socket.bind(port, '127.0.0.1'), 'listening');
  let isOpen = true;
  const close = () => {
    if (isOpen) socket.close();
    isOpen = false;
  };
  onTestFinished(close);
  return { packets, close, to: { host: '127.0.0.1', port: socket.address().port } };
}
