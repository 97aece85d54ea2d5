import { Refusal } from '../../core/errors.ts';
import { JINX_FPS } from '../../core/time.ts';
import type { Look, ScreenSource, Shot } from '../footage/clip.ts';
import { fitFilters, InputFault, type Job, runFfmpeg } from './ffmpeg.ts';

export function screenJob({ display, area: { x, y, width, height } }: ScreenSource, look: Look): Job {
  const label = `the screen ${display}`;
  const crop = `crop=${width || `iw-${x}`}:${height || `ih-${y}`}:${x}:${y}`;
  const job = (format: string, options: readonly string[], filters: readonly string[]): Job => ({
    label,
    protocols: 'file',
    formats: format,
    input: ['-f', format, '-framerate', `${JINX_FPS}`, '-probesize', '32', ...options, '-i', display],
    filters: [...filters, ...fitFilters(look)],
  });
  if (/^\/dev\/fb\d+$/.test(display)) return job('fbdev', [], [crop]);
  // A name before the colon would be another host.
  if (!/^:\d+(\.\d+)?$/.test(display)) {
    throw new Refusal('the screen must be an X11 display such as :0, or a framebuffer such as /dev/fb0');
  }
  if (width === 0 || height === 0) return job('x11grab', ['-draw_mouse', '0'], [crop]);
  const area = ['-video_size', `${width}x${height}`, '-grab_x', `${x}`, '-grab_y', `${y}`];
  return job('x11grab', ['-draw_mouse', '0', ...area], []);
}

export async function* readScreen(source: ScreenSource, look: Look, lifetime: AbortSignal): AsyncGenerator<Shot> {
  const job = screenJob(source, look);
  try {
    for await (const image of runFfmpeg(job, lifetime)) yield { image, seconds: 0 };
  } catch (error) {
    throw error instanceof InputFault ? new Error(`${job.label} cannot be read (${error.message}); retrying`) : error;
  }
  throw new Error(`${job.label} has closed; retrying`);
}
