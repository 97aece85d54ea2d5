import * as z from 'zod';
import type { Region, Size } from '../../core/picture.ts';
import { NOTHING } from '../../core/scene/tree.ts';
import { type GeneratorSpec, isMixer, MIX_MODES, type PictureSpec, type Scene } from '../../core/show.ts';
import { catalog } from '../../effects/index.ts';
import { scaleRegion } from '../edits.ts';
import { generatorShape } from '../picture-schema.ts';
import { converters } from './effects/index.ts';
import { clamp, type Fields } from './fields.ts';

/** Byte offsets in a scene. Each but the last two starts a list with an entry for each generator or mixer. */
const AT = {
  effect: 256,
  speed: 288,
  invert: 320,
  params: 352,
  mix: 8544,
  fader: 8572,
  region: 8604,
  full: 8600,
  size: 8732,
};
const PARAMS_BYTES = 1024;

type Note = (sentence: string) => void;

export function readRegion(record: Fields, offset: number): Region {
  const [x, y, width, height] = [0, 4, 8, 12].map((at) => Math.max(0, record.int(offset + at))) as [
    number,
    number,
    number,
    number,
  ];
  return { x, y, width, height };
}

/** The value if it is allowed, else the nearest number that is, else the default. */
function nearestAllowed(schema: z.core.$ZodType, value: unknown): { value: unknown; changed: boolean } {
  const result = z.safeParse(schema, value);
  if (result.success) return { value: result.data, changed: false };
  const [issue] = result.error.issues;
  const bound = issue?.code === 'too_big' ? issue.maximum : issue?.code === 'too_small' ? issue.minimum : undefined;
  return { value: z.safeParse(schema, typeof value === 'number' ? bound : undefined).data, changed: true };
}

function convertGenerator(scene: Fields, slot: number, matrix: Size, note: Note): GeneratorSpec {
  const id = scene.int(AT.effect + slot * 4);
  const speed = scene.int(AT.speed + slot * 4);
  const invert = scene.flag(AT.invert + slot * 4);
  const convert = converters[id];
  if (!convert) note(`Jinx! effect ${id} is not known here, and stays black`);
  // At speed 0 Jinx! draws nothing.
  if (!convert || speed <= 0 || (id === 0 && !invert)) return NOTHING;

  const storedSize = { width: Math.max(1, scene.int(AT.size)), height: Math.max(1, scene.int(AT.size + 4)) };
  const region = scaleRegion(readRegion(scene, AT.region + slot * 16), storedSize, matrix);
  const isWhole = region.x === 0 && region.y === 0 && region.width === matrix.width && region.height === matrix.height;
  const params = convert(scene.part(AT.params + slot * PARAMS_BYTES, PARAMS_BYTES), { size: region, note });
  const found: Record<string, unknown> = { speed, invert, region: isWhole ? undefined : region, ...params };
  const effect = catalog.effects.get(params.effect)!;
  const entries = Object.entries({ ...effect.params, ...generatorShape }).map(([key, schema]) => {
    const { value, changed } = nearestAllowed(schema, found[key]);
    if (changed)
      note(`${effect.label} has ${key} ${JSON.stringify(found[key])}, which became ${JSON.stringify(value)}`);
    return [key, value];
  });
  return { effect: effect.id, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

/** Mixers with nothing on either side are left out. The others all stay, as each dims its picture a little. */
function prune(picture: PictureSpec): PictureSpec {
  if (!isMixer(picture)) return picture;
  const [a, b] = [prune(picture.a), prune(picture.b)];
  return a === NOTHING && b === NOTHING ? NOTHING : { ...picture, a, b };
}

export function convertScene(record: Fields, name: string, matrix: Size, note: Note): Scene {
  const mixer = (index: number, a: PictureSpec, b: PictureSpec): PictureSpec => ({
    mix: record.pick(AT.mix + index * 4, MIX_MODES) ?? 'progressive',
    fader: clamp(record.int(AT.fader + index * 4), 0, 255),
    a,
    b,
  });
  const generator = (slot: number): GeneratorSpec => convertGenerator(record, slot, matrix, note);
  // The slots of a side's two channels are interleaved. Mixers 0-3 are the channels, 4-5 the sides, and 6 is the main one.
  const channel = (index: number, slot: number): PictureSpec => mixer(index, generator(slot), generator(slot + 2));
  const side = (index: number): PictureSpec =>
    prune(mixer(4 + index, channel(index * 2, index * 4), channel(index * 2 + 1, index * 4 + 1)));
  const half = !record.flag(AT.full);
  return { name, half, picture: half ? side(0) : mixer(6, side(0), side(1)) };
}
