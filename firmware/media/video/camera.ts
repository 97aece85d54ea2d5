/** Cameras. A V4L2 device opens only once, so all generators that show a camera share one ffmpeg. */
import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import { Refusal } from '../../core/errors.ts';
import type { Size } from '../../core/picture.ts';
import type { RgbImage, Shot } from '../footage/clip.ts';
import { InputFault, type Job, runFfmpeg } from './ffmpeg.ts';

const LOCAL_DEVICE = /^\/dev\/(video\d+|v4l\/by-(id|path)\/[^/]+)$/;
/** The shared picture is shrunk no further than this, so that it also serves a larger region than the first. */
const SHARED_SIZE: Size = { width: 320, height: 180 };
/** A scene ends before the next one connects. For this long the camera stays open for it. */
const HANDOVER_MS = 500;

type Input = Omit<Job, 'filters'>;

function networkInput(url: URL): Input {
  // An @ further on means that a password with "/", "?" or "#" in it has been taken for the host.
  const isHostSure = !`${url.pathname}${url.search}${url.hash}`.includes('@');
  const label = isHostSure ? `the camera at ${url.host}` : 'the network camera';
  const input = ['-analyzeduration', '500000', '-i', url.href];
  return url.protocol.startsWith('rtsp')
    ? { label, protocols: 'tcp,tls', formats: 'rtsp', input: ['-rtsp_transport', 'tcp', ...input] }
    : { label, protocols: 'http,https,tcp,tls', formats: 'mpjpeg,mjpeg,jpeg_pipe,mpegts,flv,matroska,h264', input };
}

export function cameraInput(device: string): Input {
  const path = /^\d+$/.test(device) ? `/dev/video${device}` : device;
  if (LOCAL_DEVICE.test(path)) {
    // The driver picks its nearest size. Left alone, many cameras would send more than a Pi can decode.
    const input = ['-f', 'v4l2', '-video_size', '640x480', '-i', path];
    return { label: path, protocols: 'file', formats: 'v4l2', input };
  }
  if (/^(rtsp|http)s?:\/\//i.test(device) && URL.canParse(device)) return networkInput(new URL(device));
  throw new Refusal(
    'the camera must be a device such as /dev/video0, or an rtsp:// or http:// address; in a password write # as %23, / as %2F and ? as %3F',
  );
}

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
