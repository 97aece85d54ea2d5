/** Renders the picture that stands for a scene on its button. */
import sharp from 'sharp';
import { Refusal } from '../core/errors.ts';
import { NOTHING } from '../core/scene/tree.ts';
import { isMixer, type Matrix, type PictureSpec } from '../core/show.ts';
import type { Sound } from '../core/sound.ts';
import { catalog } from '../effects/index.ts';
import { quietHost } from '../engine/host.ts';
import { renderFrames } from '../engine/offline.ts';
import { parseShow } from '../show/schema.ts';

const LONGEST_SIDE = 96;
/** Three seconds: enough for a text to scroll in and a fire to rise. */
const FRAMES = 75;
const FPS = 25;
/** A heavy scene on a slow box gets an earlier frame. */
const BUDGET_MS = 1500;
/** These would open a device or a connection that the wall may be using. */
const LIVE_SOURCES = ['camera', 'screen'];

export interface ThumbnailJob {
  readonly matrix: Matrix;
  readonly picture: PictureSpec;
  readonly folders: readonly string[];
}

/** In silence, a meter would be black. */
const MUSIC: Sound = {
  band: (lowHz) => 0.5 + 0.3 * Math.sin(5 * Math.log(lowHz + 1)),
  rms: (channel) => (channel === 'left' ? 0.7 : 0.55),
  triggerLevel: () => 1,
  triggered: ({ enabled }) => enabled,
};

function withoutLiveSources(picture: PictureSpec): PictureSpec {
  if (isMixer(picture)) return { ...picture, a: withoutLiveSources(picture.a), b: withoutLiveSources(picture.b) };
  return LIVE_SOURCES.includes(picture.effect) ? NOTHING : picture;
}

/** The frame with the most lit pixels, so that a strobe is not caught in the dark. Of equals, the latest. */
async function fullestFrame({ matrix, picture, folders }: ThumbnailJob): Promise<Uint8Array> {
  const show = parseShow({ matrix: { ...matrix, fps: FPS }, scenes: [{ picture: withoutLiveSources(picture) }] });
  const host = { ...quietHost(folders, false), sound: { listen: () => MUSIC } };
  const rgb = new Uint8Array(matrix.width * matrix.height * 3);
  let endMs: number | undefined;
  let mostLit = 0;
  try {
    for await (const frame of renderFrames(show, { catalog, host, seed: 1, command: {}, frames: FRAMES })) {
      const lit = frame.pixels.reduce((sum, color) => sum + Math.sign(color), 0);
      if (lit >= mostLit) frame.toRgb(rgb);
      mostLit = Math.max(mostLit, lit);
      // Loading the files does not count.
      endMs ??= performance.now() + BUDGET_MS;
      if (performance.now() > endMs) break;
    }
  } catch (error) {
    // A generator that failed is black here, as on the wall.
    if (!(error instanceof Refusal)) throw error;
  }
  return rgb;
}

export async function renderThumbnail(job: ThumbnailJob): Promise<Uint8Array> {
  const { width, height } = job.matrix;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(width, height));
  return sharp(await fullestFrame(job), { raw: { width, height, channels: 3 } })
    .resize(Math.ceil(width * scale), Math.ceil(height * scale), { fit: 'fill' })
    .png()
    .toBuffer();
}
