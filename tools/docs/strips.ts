/** The picture of an effect in the docs: a few frames side by side, played by the real engine. */
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import type { Host } from '../../firmware/core/host.ts';
import { catalog } from '../../firmware/effects/index.ts';
import { quietHost } from '../../firmware/engine/host.ts';
import { renderFrames } from '../../firmware/engine/offline.ts';
import { packagePath } from '../../firmware/hal/package-paths.ts';
import { parseShow } from '../../firmware/show/schema.ts';
import { chord, DRAWING_SVG } from './samples.ts';

const MATRIX = { width: 48, height: 24 };
const SCALE = 4;
const GAP = 6;
const FRAMES = 61;
const DRAWING = 'drawing.png';

type Settings = Readonly<Record<string, unknown>>;

const drawing = (settings: Settings): Settings => ({ effect: 'image', file: DRAWING, smooth: true, ...settings });
const FOOTAGE = [drawing({ fit: 'contain' }), drawing({ fit: 'cover' }), drawing({ fit: 'stretch' })];
const TONED = [drawing({ fit: 'cover' }), drawing({ saturation: 170 }), drawing({ fit: 'stretch', gray: true })];

/** An effect that is not listed is shown once, with its defaults. */
const EXAMPLES: Readonly<Record<string, readonly Settings[]>> = {
  none: [{}, { invert: true }],
  color: [{}, { color: '#ffb060' }, { color: 'auto' }],
  'color-scroll': [{}, { style: 'diamond', palette: 'blue-red' }, { style: 'spiral', palette: 'white', zoom: 60 }],
  plasma: [{}, { palette: 'psychedelic', zoom: 12 }, { style: 'radial', palette: 'blue-green' }],
  fire: [{ amount: 12 }, {}, { size: 'medium' }],
  metaballs: [{}, { size: 60, color: '#00c0ff' }, { amount: 40, color: '#ffa000' }],
  'expanding-shapes': [
    { shape: 'circle', count: 20, color: 'random' },
    { shape: 'filled-star', count: 12, color: '#ffd000' },
    { shape: 'text', text: 'ABC', characters: true, count: 12, color: 'random-basic' },
  ],
  raindrops: [{}, { color: '#60c0ff', pause: 2 }, { count: 4, size: 4, pause: 9 }],
  'falling-rain': [{}, { direction: 'left', color: '#00ff40' }, { amount: 80, color: 'random-basic' }],
  radar: [{ trail: 40 }, { direction: 'down', trail: 60, color: '#00ff40' }, { thickness: 25, color: '#ffa000' }],
  starfield: [{}, { zoom: 60, rate: 15, color: '#ffffff' }, { amount: 80, color: '#60a0ff' }],
  'fading-pixels': [{}, { amount: 1, color: '#ffffff' }, { amount: 2, size: 3, color: 'random' }],
  'simple-lines': [
    {},
    { mode: 'spotlights', color: '#ffd060' },
    { mode: 'snakes', count: 3, trail: 60, color: 'auto' },
  ],
  'sine-lines': [{}, { count: 3, waves: 8 }, { count: 3, audio: true }],
  strobe: [{}, { decay: 12, on: 1, off: 5 }, { on: 1, off: 10 }],
  text: [
    { size: 30, wave: true, waveHeight: 15, text: 'Hi, hello' },
    { text: '$TIME', font: 'Pixel', size: 25, movement: 'still', color: '#00ff80' },
    { text: 'UP\nAND\nAWAY', size: 20, movement: 'up', perspective: 'bottom', speed: 15, color: '#ffd000' },
  ],
  spectrum: [{}, { style: 'line' }, { style: 'filled-line', blend: true }],
  'vu-meter': [{}, { mono: true, edge: 'bottom' }, { thickness: 40, gap: 60 }],
  image: FOOTAGE,
  video: TONED,
  screen: TONED,
  camera: TONED,
  player: FOOTAGE,
  network: FOOTAGE.slice(-1),
  script: [{ file: 'aurora.jns' }, { file: 'sunset.jns' }, { file: 'cube.jns' }],
};

async function drawTile(picture: Settings, host: Host): Promise<Buffer> {
  const show = parseShow({ matrix: MATRIX, scenes: [{ name: 'Example', picture }] });
  const rgb = new Uint8Array(MATRIX.width * MATRIX.height * 3);
  for await (const frame of renderFrames(show, { catalog, host, seed: 1, command: {}, frames: FRAMES }))
    frame.toRgb(rgb);
  const tile = sharp(rgb, { raw: { ...MATRIX, channels: 3 } });
  return tile
    .resize(MATRIX.width * SCALE, MATRIX.height * SCALE, { kernel: 'nearest' })
    .png()
    .toBuffer();
}

async function drawTiles(effect: string): Promise<Buffer[]> {
  const folder = await mkdtemp(join(tmpdir(), 'wallflower-docs-'));
  try {
    await sharp(Buffer.from(DRAWING_SVG)).toFile(join(folder, DRAWING));
    const host: Host = {
      ...quietHost([folder, packagePath('assets', 'files')], false),
      sound: { listen: chord },
      epochMs: () => new Date(2030, 0, 1, 19, 45).getTime(),
    };
    return await Promise.all((EXAMPLES[effect] ?? [{}]).map((settings) => drawTile({ effect, ...settings }, host)));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** As a PNG file. */
export async function drawStrip(effect: string): Promise<Buffer> {
  const tiles = await drawTiles(effect);
  const pitch = MATRIX.width * SCALE + GAP;
  const size = { width: tiles.length * pitch + GAP, height: MATRIX.height * SCALE + 2 * GAP };
  return sharp({ create: { ...size, channels: 3, background: '#303030' } })
    .composite(tiles.map((input, i) => ({ input, left: GAP + i * pitch, top: GAP })))
    .png({ compressionLevel: 9 })
    .toBuffer();
}
