import * as z from 'zod';
import { BLACK, dim } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { choice, flag, objectPaint, param, slider } from '../../core/params.ts';
import type { Size } from '../../core/picture.ts';
import { trigger } from '../../core/sound.ts';
import { fontParams } from '../text/font-params.ts';
import { type DrawShape, OUTLINES } from './shapes/outlines.ts';
import { loadWords, type ShapeSet } from './shapes/words.ts';

export const SHAPES = [...(Object.keys(OUTLINES) as (keyof typeof OUTLINES)[]), 'text' as const];

const LONGEST_REST_STEPS = 21;
const LONGEST_TEXT = 255;
const THINNEST_WALL = 4;
const STRIP_RADIUS = 8;

/** The first and the last radius. 100% is half of the shorter side, which on a strip would leave no room to grow. */
function radiiOf({ width, height }: Size, start: number, growth: number): [number, number] {
  const shorter = Math.min(width, height);
  const full = shorter < THINNEST_WALL ? STRIP_RADIUS : shorter / 2;
  return [Math.floor((start * shorter) / 200), Math.floor(((start + growth) * full) / 100)];
}

export const expandingShapes = defineEffect({
  id: 'expanding-shapes',
  label: 'Expanding Shapes',
  description: 'Shapes, words or characters that appear by chance, grow and fade.',
  motion: 'stepped',
  params: {
    shape: choice(SHAPES, 'square', 'Shape'),
    color: objectPaint('sync'),
    count: slider(1, 100, 5, 'Count', 'The most shapes at one time.'),
    start: slider(1, 100, 30, 'Start size', 'As a percentage of the shorter side.'),
    growth: slider(1, 200, 87, 'Growth', 'What is added to that percentage before the shape vanishes.'),
    fade: flag(true, 'Fade while growing'),
    text: param(
      z.string().max(LONGEST_TEXT, { error: `expected at most ${LONGEST_TEXT} characters` }),
      'Hello',
      'Text',
      'For the shape "text".',
    ),
    characters: flag(false, 'Single characters', 'Each shape is one character of the text, picked by chance.'),
    ...fontParams,
    trigger: trigger('A shape starts in each step in which the trigger holds.'),
  },
  create(params, context) {
    const { shape, count, start, growth, fade, trigger } = params;
    const { picture, random, pixelStep } = context;
    const paint = context.paint(params.color);
    const sound = trigger.enabled ? context.host.sound.listen(context.lifetime) : undefined;
    const set: ShapeSet = shape === 'text' ? loadWords(params, context) : { shapes: [OUTLINES[shape]] };
    const [firstRadius, lastRadius] = radiiOf(picture, start, growth);
    const lifeSteps = Math.floor((lastRadius - firstRadius) / pixelStep) + 1;
    const rest = (): number => (sound ? 0 : -1 - random.below(LONGEST_REST_STEPS));
    // A slot with a negative age is resting. The first does not, so that the picture starts at once.
    const slots = Array.from({ length: count }, (_, i) => ({
      age: i === 0 ? 0 : rest(),
      x: 0,
      y: 0,
      color: BLACK,
      draw: OUTLINES.square as DrawShape,
    }));
    return {
      prepare: () => set.loading,
      draw(time) {
        const { shapes } = set;
        const shared = paint.at(time);
        let starts = shapes.length === 0 ? 0 : sound ? Number(sound.triggered(trigger)) : count;
        picture.fill(BLACK);
        for (const slot of slots) {
          if (slot.age === 0) {
            if (starts-- <= 0) continue;
            slot.x = random.below(picture.width);
            slot.y = random.below(picture.height);
            slot.color = paint.at(time);
            slot.draw = shapes[random.below(shapes.length)]!;
          }
          if (slot.age >= 0) {
            const level = fade ? Math.min(1, 1 - (slot.age - 1) / lifeSteps) : 1;
            const color = dim(paint.perObject ? slot.color : shared, level);
            slot.draw(picture, slot.x, slot.y, firstRadius + slot.age * pixelStep, color);
          }
          if (++slot.age === lifeSteps) slot.age = rest();
        }
      },
    };
  },
});
