import { BLACK, dim } from '../../core/color.ts';
import { defineEffect } from '../../core/effect.ts';
import { flag, paint, slider } from '../../core/params.ts';
import { createField } from './field.ts';
import { createGlow } from './glow.ts';
import { createPalette } from './palette.ts';

/** More would only be a flat colour, at a great cost. */
const MOST_BALLS = 200;
/** After a stall the balls go on from where they were. */
const LONGEST_MOVE_STEPS = 100;

interface Ball {
  x: number;
  y: number;
  /** Pixels a step. */
  vx: number;
  vy: number;
}

/** Folds a way that passes the edges, at 0 and `last`, back between them. Negative if it ends up going backwards. */
function fold(position: number, last: number): number {
  return last === 0 ? 0 : position - 2 * last * Math.round(position / (2 * last));
}

function move(ball: Ball, steps: number, width: number, height: number): void {
  const x = fold(ball.x + ball.vx * steps, width - 1);
  const y = fold(ball.y + ball.vy * steps, height - 1);
  ball.x = Math.abs(x);
  ball.y = Math.abs(y);
  if (x < 0) ball.vx = -ball.vx;
  if (y < 0) ball.vy = -ball.vy;
}

/** Two balls that touch and are closing in exchange their velocities. */
function bounce(a: Ball, b: Ball, reach: number): void {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  if (dx * dx + dy * dy > reach * reach || dx * (b.vx - a.vx) + dy * (b.vy - a.vy) >= 0) return;
  const { vx, vy } = a;
  a.vx = b.vx;
  a.vy = b.vy;
  b.vx = vx;
  b.vy = vy;
}

export const metaballs = defineEffect({
  id: 'metaballs',
  label: 'Metaballs',
  description: 'Soft lights that bounce about and melt together where they meet.',
  motion: 'continuous',
  params: {
    size: slider(1, 100, 20, 'Size'),
    amount: slider(0, 100, 10, 'Amount'),
    collide: flag(true, 'Bounce off each other'),
    color: paint('sync'),
  },
  create({ size, amount, collide, color }, context) {
    const { picture, heap, random, pixelStep } = context;
    const { width, height } = picture;
    const field = createField(context);
    const colors = createPalette(() => BLACK, context);
    const light = context.paint(color);
    const radius = Math.max(1, (((size + 10) / 100) * Math.max(width, height)) / 2);
    const glow = createGlow(radius, context);
    const velocity = (): number => random.between(1, 2) * (random.below(2) ? pixelStep : -pixelStep);
    const balls = Array.from(
      { length: Math.min(MOST_BALLS, 1 + Math.floor((amount * width) / 100)) },
      (): Ball => ({
        x: random.between(0, width - 1),
        y: random.between(0, height - 1),
        vx: velocity(),
        vy: velocity(),
      }),
    );
    let lastStep = 0;
    return {
      draw(time) {
        const steps = Math.min(LONGEST_MOVE_STEPS, time.step - lastStep);
        lastStep = time.step;
        field.levels.fill(0);
        for (let i = 0; i < balls.length; i++) {
          const ball = balls[i]!;
          for (let j = 0; collide && j < i; j++) bounce(ball, balls[j]!, radius / 2);
          move(ball, steps, width, height);
          glow(field, ball.x, ball.y);
        }
        const full = light.at(time);
        for (let level = 0; level < 256; level++) colors[level] = dim(full, level / 255);
        heap.kernels.colorize(picture, field, colors, 0);
      },
    };
  },
});
