/** Cameras. A V4L2 device opens only once, so all generators that show a camera share one ffmpeg. */
import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Size } from '../../core/picture.ts';
import type { RgbImage, Shot } from '../footage/clip.ts';
import { cameraInput, type Input, LOCAL_DEVICE, lacksListOptions } from './camera-input.ts';
import { InputFault, runFfmpeg } from './ffmpeg.ts';

/** The shared picture is shrunk no further than this, so that it also serves a larger region than the first. */
const SHARED_SIZE: Size = { width: 320, height: 180 };
/** A scene ends before the next one connects. For this long the camera stays open for it. */
const HANDOVER_MS = 500;

interface Capture {
  /** Emits `news` when `latest` or `failure` has changed. */
  readonly events: EventEmitter;
  readonly stop: AbortController;
  latest?: RgbImage;
  failure?: Error;
  viewers: number;
  handover?: NodeJS.Timeout;
}

const captures = new Map<string, Capture>();

async function run(capture: Capture, input: Input, size: Size): Promise<never> {
  const width = Math.max(size.width, SHARED_SIZE.width);
  const height = Math.max(size.height, SHARED_SIZE.height);
  const scale = `min(1,max(${width}/iw/sar,${height}/ih))`;
  const filters = [`scale=w='ceil(iw*sar*${scale})':h='ceil(ih*${scale})':flags=area`];
  try {
    for await (const image of runFfmpeg({ ...input, filters }, capture.stop.signal)) {
      capture.latest = image;
      capture.events.emit('news');
    }
  } catch (error) {
    if (input.unlisted && lacksListOptions(error)) return run(capture, input.unlisted, size);
    throw error instanceof InputFault ? new Error(`${input.label} cannot be read (${error.message}); retrying`) : error;
  }
  throw new Error(`${input.label} has stopped sending; retrying`);
}

function start(device: string, size: Size): Capture {
  const input = cameraInput(device);
  if (LOCAL_DEVICE.test(input.label) && !existsSync(input.label))
    throw new Error(`${input.label} is unplugged; retrying`);
  const capture: Capture = { events: new EventEmitter().setMaxListeners(0), stop: new AbortController(), viewers: 0 };
  captures.set(device, capture);
  capture.stop.signal.addEventListener('abort', () => captures.delete(device));
  run(capture, input, size).catch((error: Error) => {
    capture.failure = error;
    capture.stop.abort();
    capture.events.emit('news');
  });
  return capture;
}

/** Always the latest picture: those that a slow reader misses are dropped. */
export async function* readCamera(device: string, size: Size, lifetime: AbortSignal): AsyncGenerator<Shot> {
  const capture = captures.get(device) ?? start(device, size);
  capture.viewers++;
  clearTimeout(capture.handover);
  try {
    for (let shown: RgbImage | undefined; !capture.failure; ) {
      if (capture.latest && capture.latest !== shown) {
        shown = capture.latest;
        yield { image: shown, seconds: 0 };
      } else {
        await once(capture.events, 'news', { signal: lifetime });
      }
    }
    throw capture.failure;
  } finally {
    if (--capture.viewers === 0) capture.handover = setTimeout(() => capture.stop.abort(), HANDOVER_MS);
  }
}
