/** Runs ffmpeg for the pictures of one input. */
import { spawn } from 'node:child_process';
import { codeOf } from '../../core/errors.ts';
import { ByteReader } from '../footage/byte-reader.ts';
import type { Look, RgbImage } from '../footage/clip.ts';

/** A camera that has gone quiet, or a file in which nothing can be decoded, would keep ffmpeg waiting for ever. */
const PATIENCE_SECONDS = { first: 30, later: 10 };
const KEPT_ERROR_CHARACTERS = 2000;

export interface Job {
  /** Names the input in messages. */
  readonly label: string;
  /** The only protocols and formats that ffmpeg may use, so that the input cannot lead it to other files or hosts. */
  readonly protocols: string;
  readonly formats: string;
  /** Options for the input, ending in `-i` and its address. */
  readonly input: readonly string[];
  /** What ffmpeg reads as `pipe:0`. */
  readonly stdin?: string;
  readonly filters: readonly string[];
}

/** ffmpeg itself gave up on the input. */
export class InputFault extends Error {}

/** Crops and scales as `createFitter` would, so that the frames only need placing. */
export function fitFilters({ size: { width, height }, framing: { fit, center, smooth } }: Look): string[] {
  const crop = (w: string, h: string): string =>
    `crop=w='max(1,min(iw,${w}))':h='max(1,min(ih,${h}))':exact=1${center ? '' : ':x=0:y=0'}`;
  const scale = (w: string | number, h: string | number): string =>
    `scale=w='max(1,${w})':h='max(1,${h})':flags=${smooth ? 'area' : 'neighbor'}+accurate_rnd+full_chroma_int`;
  // `sar` and `dar` take account of pixels that are not square.
  return {
    none: [crop(`${width}`, `${height}`)],
    stretch: [scale(width, height)],
    cover: [crop(`ih*${width}/${height}/sar`, `iw*sar*${height}/${width}`), scale(width, height)],
    contain: [scale(`min(${width},round(${height}*dar))`, `min(${height},round(${width}/dar))`)],
  }[fit];
}

/** The frames come as PPM, as that tells their size: three lines of text, then the pixels. */
async function readPpm(reader: ByteReader): Promise<RgbImage | undefined> {
  const letter = Buffer.alloc(1);
  let head = '';
  while (!head.endsWith('\n255\n')) {
    if (!(await reader.fill(letter))) return undefined;
    head += letter.toString('latin1');
  }
  const [, width, height] = head.split(/\s/).map(Number) as [number, number, number];
  const rgb = new Uint8Array(width * height * 3);
  return (await reader.fill(rgb)) ? { width, height, rgb } : undefined;
}

/** The first complaint is the cause. Addresses are taken out of it, as they may hold passwords. */
function causeIn(errors: string, address: string): string {
  const lines = errors
    .replaceAll(address, '')
    .replace(/\w+:\/\/\S*/g, '')
    .split('\n');
  const causes = lines.map((line) =>
    line
      .replace(/^(\[.*?\]|[\s:])+/, '')
      .replace(/ +/g, ' ')
      .trim(),
  );
  // Of an address in a list, ffmpeg says first that it cannot be opened, and then why.
  return causes.find((cause) => cause !== '' && !cause.startsWith('Impossible to open')) ?? 'no cause given';
}

/** Ends when the input does. ffmpeg is killed when the caller leaves the loop, or `lifetime` aborts. */
export async function* runFfmpeg(job: Job, lifetime: AbortSignal): AsyncGenerator<RgbImage> {
  const args = [
    ...['-nostdin', '-loglevel', 'error', '-threads', '2', '-filter_threads', '1'],
    ...['-protocol_whitelist', job.protocols, '-format_whitelist', job.formats, ...job.input],
    ...['-map', '0:V:0', '-vf', job.filters.join(), '-vsync', 'passthrough', '-pix_fmt', 'rgb24'],
    ...['-c:v', 'ppm', '-threads', '1', '-f', 'image2pipe', '-flush_packets', '1', 'pipe:1'],
  ];
  // Cameras are on the local network, and their passwords are not for a proxy.
  const env = { ...process.env, http_proxy: undefined };
  const child = spawn('ffmpeg', args, {
    env,
    stdio: 'pipe',
    signal: lifetime,
    killSignal: 'SIGKILL',
  });
  const ended = new Promise<Error | undefined>((resolve) =>
    child.on('error', resolve).on('close', () => resolve(undefined)),
  );
  // An ffmpeg that ends before it has read this says why by itself.
  child.stdin.on('error', () => {}).end(job.stdin);
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (errors.length < KEPT_ERROR_CHARACTERS) errors += text;
  });
  const reader = new ByteReader(child.stdout);
  try {
    for (let seconds = PATIENCE_SECONDS.first; ; seconds = PATIENCE_SECONDS.later) {
      const watchdog = setTimeout(() => child.kill('SIGKILL'), seconds * 1000);
      const image = await readPpm(reader).finally(() => clearTimeout(watchdog));
      if (!image) break;
      yield image;
    }
    const error = await ended;
    if (codeOf(error) === 'ENOENT') throw new Error('ffmpeg is missing; install it with "sudo apt install ffmpeg"');
    if (error) throw error;
    if (child.killed) throw new Error(`${job.label} gives no pictures; retrying`);
    // ffmpeg exits with 255 when it is asked to stop.
    if (child.signalCode || child.exitCode === 255)
      throw new Error(`ffmpeg was stopped while it read ${job.label}; retrying`);
    if (child.exitCode !== 0) throw new InputFault(causeIn(errors, job.input.at(-1)!));
  } finally {
    child.kill('SIGKILL');
    child.stdout.destroy();
  }
}
