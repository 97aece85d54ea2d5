import { basename } from 'node:path';
import { Refusal } from '../../core/errors.ts';
import { JINX_FPS } from '../../core/time.ts';
import type { Look, Shot, VideoSource } from '../footage/clip.ts';
import { fitFilters, InputFault, type Job, runFfmpeg } from './ffmpeg.ts';

/** Formats that hold their own pictures. Playlists such as HLS, DASH and concat name other files, and are left out. */
const FORMATS =
  'mov,matroska,avi,asf,flv,mpeg,mpegts,mpegvideo,ogg,dv,mxf,nut,ivf,h264,hevc,m4v,mjpeg,yuv4mpegpipe,gif,apng';
/** ffmpeg passes no times along, so it repeats frames to fill the ticks of the fastest wall. */
const TICKS_PER_SECOND = 60;
/** Repeats are dropped again here, but not all, or the engine would take a still scene for a stalled decoder. */
const LONGEST_REPEAT_TICKS = 15;
/** In other formats ffmpeg fails to rewind, or loses frames when it does. */
const REWINDS = /\.(mp4|m4v|mov|mkv|webm|avi)$/i;

function explain(name: string, cause: string): string {
  if (cause.includes('whitelist'))
    return `${name} is a playlist, or a kind of video that is not played; convert it to MP4`;
  if (cause.includes('matches no streams')) return `${name} holds no video`;
  return `${name} is damaged, or is not a video (${cause})`;
}

export async function* readVideo(source: VideoSource, look: Look, lifetime: AbortSignal): AsyncGenerator<Shot> {
  const { path, loop, ownRate } = source;
  const label = basename(path);
  const timing = ownRate ? ['setpts=PTS-STARTPTS', `fps=${TICKS_PER_SECOND}:round=down`] : [];
  const job: Job = {
    label,
    protocols: 'file',
    formats: FORMATS,
    input: [...(loop && REWINDS.test(path) ? ['-stream_loop', '-1'] : []), '-i', `file:${path}`],
    filters: [...fitFilters(look), 'format=rgb24', ...timing],
  };
  let tick = 0;
  let last: { rgb: Uint8Array; tick: number } | undefined;
  try {
    // Where ffmpeg does not rewind by itself, it is started again.
    do {
      const firstTick = tick;
      for await (const image of runFfmpeg(job, lifetime)) {
        if (!last || tick - last.tick >= LONGEST_REPEAT_TICKS || Buffer.compare(last.rgb, image.rgb) !== 0) {
          last = { rgb: image.rgb, tick };
          yield { image, seconds: tick / (ownRate ? TICKS_PER_SECOND : JINX_FPS) };
        }
        tick++;
      }
      if (tick === firstTick) throw new InputFault('no picture in it can be decoded');
    } while (loop);
  } catch (error) {
    throw error instanceof InputFault ? new Refusal(explain(label, error.message)) : error;
  }
}
