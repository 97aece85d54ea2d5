/** The decoder's side of one clip. */
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { messageOf, Refusal } from '../../core/errors.ts';
import { readImage } from '../images/read.ts';
import { readRecording } from '../recordings/read.ts';
import { readCamera } from '../video/camera.ts';
import { readVideo } from '../video/file.ts';
import { readScreen } from '../video/screen.ts';
import { type ClipRequest, HEAD_BYTES, LONGEST_TEXT_BYTES, RECORD, type RgbImage, type Shot } from './clip.ts';
import { createFitter, type Fitter } from './fit.ts';
import { createToner } from './tone.ts';

function shotsOf(request: ClipRequest, lifetime: AbortSignal): AsyncIterable<Shot> {
  const { source } = request;
  switch (source.kind) {
    case 'image':
      return readImage(source.path, request);
    case 'recording':
      return readRecording(source, request.size);
    case 'video':
      return readVideo(source, request, lifetime);
    case 'camera':
      return readCamera(source.device, request.size, lifetime);
    case 'screen':
      return readScreen(source, request, lifetime);
  }
}

/** Gives a source's images the size and tone that were asked for. The result is valid until the next call. */
function createFinisher({ source, size, framing, tone }: ClipRequest): (image: RgbImage) => Uint8Array {
  const pixels = new Uint32Array(size.width * size.height);
  const adjust = tone && createToner(tone);
  // sharp and ffmpeg have scaled the others, which only need placing.
  const isUnscaled = source.kind === 'recording' || source.kind === 'camera';
  let fit: Fitter | undefined;
  return (image) => {
    fit ??= createFitter(image, size, isUnscaled ? framing : { ...framing, fit: 'none' });
    fit(image.rgb, pixels);
    adjust?.(pixels);
    return new Uint8Array(pixels.buffer);
  };
}

/** Resolves once the socket has taken the record, so decoding runs only as far ahead as the engine reads. */
function send(socket: Socket, kind: number, content: Uint8Array | string, seconds = 0): Promise<unknown> {
  const body = typeof content === 'string' ? Buffer.from(content).subarray(0, LONGEST_TEXT_BYTES) : content;
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(kind, 0);
  head.writeUInt32LE(body.length, 4);
  head.writeDoubleLE(seconds, 8);
  socket.write(head);
  return new Promise((resolve) => socket.write(body, resolve));
}

async function play(socket: Socket, request: ClipRequest, lifetime: AbortSignal): Promise<void> {
  try {
    const finish = createFinisher(request);
    for await (const shot of shotsOf(request, lifetime)) {
      if ('note' in shot) await send(socket, RECORD.note, shot.note);
      else await send(socket, RECORD.frame, finish(shot.image), shot.seconds);
      if (socket.destroyed) return;
    }
    await send(socket, RECORD.end, '');
  } catch (error) {
    await send(socket, error instanceof Refusal ? RECORD.refusal : RECORD.mishap, messageOf(error));
  }
}

export function serveClip(socket: Socket): void {
  const lifetime = new AbortController();
  socket.on('close', () => lifetime.abort());
  createInterface(socket)
    .once('line', (line) => void play(socket, JSON.parse(line), lifetime.signal))
    // The engine ends a clip by hanging up, whatever is under way.
    .on('error', () => {});
}
