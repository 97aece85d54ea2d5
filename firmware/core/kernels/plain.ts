/** The kernels in plain arithmetic: the reference for the SIMD ones, and their stand-in on a processor without SIMD. */
import { blue, type Color, green, red, rgb } from '../color.ts';
import { type Kernels, WAVE } from './kernels.ts';

/** The kernels work in 32-bit floats. */
const f = Math.fround;

function scale(color: Color, level: number): Color {
  return rgb((red(color) * level) >> 7, (green(color) * level) >> 7, (blue(color) * level) >> 7);
}

/** |sin| of half turns, to within 0.002: a parabola, bent towards its own square. */
function arch(phase: number): number {
  const part = f(phase - Math.floor(phase));
  const parabola = f(f(4 * part) * f(1 - part));
  return f(parabola * f(f(0.775) + f(f(0.225) * parabola)));
}

const toLevel = (value: number): number => Math.max(0, Math.min(255, Math.trunc(value)));

export const plainKernels: Kernels = {
  lighten(out, a, levelA, b, levelB) {
    for (let i = 0; i < out.bytes.length; i++) {
      out.bytes[i] = Math.max((a.bytes[i]! * levelA) >> 7, (b.bytes[i]! * levelB) >> 7);
    }
  },

  blend(out, a, b, fader) {
    for (let i = 0; i < out.bytes.length; i++) {
      out.bytes[i] = Math.trunc((a.bytes[i]! * (255 - fader)) / 255) + Math.trunc((b.bytes[i]! * fader) / 255);
    }
  },

  stencil(out, shape, fill) {
    for (let i = 0; i < out.pixels.length; i++) out.pixels[i] = shape.pixels[i] ? fill.pixels[i]! : 0;
  },

  modulate(out, shape, fill) {
    for (let i = 0; i < out.pixels.length; i++) {
      const light = shape.pixels[i]!;
      const color = fill.pixels[i]!;
      const level = Math.trunc((2 * red(light) + 3 * green(light) + blue(light)) / 6);
      out.pixels[i] = rgb((red(color) * level) / 255, (green(color) * level) / 255, (blue(color) * level) / 255);
    }
  },

  overlay(out, top, levelTop, under, levelUnder) {
    for (let i = 0; i < out.pixels.length; i++) {
      const color = top.pixels[i]!;
      const covers = (red(color) + green(color) + blue(color)) * levelTop >= 128;
      out.pixels[i] = covers ? scale(color, levelTop) : scale(under.pixels[i]!, levelUnder);
    }
  },

  outline(out, top, levelTop, under, levelUnder) {
    for (let y = 0, i = 0; y < out.height; y++) {
      for (let x = 0; x < out.width; x++, i++) {
        let near = 0;
        for (let dy = -1; dy <= 1; dy++) near |= top.get(x - 1, y + dy) | top.get(x, y + dy) | top.get(x + 1, y + dy);
        out.pixels[i] = near ? scale(top.pixels[i]!, levelTop) : scale(under.pixels[i]!, levelUnder);
      }
    }
  },

  lookUp(out, source, table) {
    for (let i = 0; i < out.pixels.length; i++) {
      const color = source.pixels[i]!;
      out.pixels[i] = rgb(table[red(color)]!, table[green(color)]!, table[blue(color)]!);
    }
  },

  fade({ bytes }, amount) {
    for (let i = 0; i < bytes.length; i++) bytes[i] = Math.max(0, bytes[i]! - amount);
  },

  colorize({ pixels }, { levels }, palette, shift) {
    for (let i = 0; i < pixels.length; i++) pixels[i] = palette[(levels[i]! + shift) & 255]!;
  },

  plasma({ width, height, levels }, ringPhases, { upright, slanted, rings }) {
    for (let y = 0, i = 0; y < height; y++) {
      const rowAt = f(f(slanted.at) + f(y * f(slanted.perY)));
      for (let x = 0; x < width; x++, i++) {
        const first = f(arch(f(f(upright.at) + f(x * f(upright.perX)))) * f(upright.weight));
        const second = f(arch(f(rowAt + f(x * f(slanted.perX)))) * f(slanted.weight));
        const third = f(arch(f(ringPhases[i]! + f(rings.at))) * f(rings.weight));
        levels[i] = toLevel(f(f(first + second) + third));
      }
    }
  },

  furrow({ levels }, phases, depths, shift, top) {
    for (let i = 0; i < levels.length; i++) {
      levels[i] = toLevel(f(f(top) - f(arch(f(phases[i]! + f(shift))) * depths[i]!)));
    }
  },

  // The rows are taken as one run, so the left and right edges meet and no heat is lost there.
  rise({ width, levels }, cooling) {
    for (let i = 0; i < levels.length - 2 * width; i++) {
      const below = i + width;
      const sum = levels[below - 1]! + levels[below]! + levels[below + 1]! + levels[below + width]!;
      levels[i] = Math.max(0, (sum >> 2) - cooling);
    }
  },

  stamp({ width, height, levels }, sprite, left, top) {
    for (let y = Math.max(0, top); y < Math.min(height, top + sprite.height); y++) {
      for (let x = Math.max(0, left); x < Math.min(width, left + sprite.width); x++) {
        const added = sprite.levels[(y - top) * sprite.width + x - left]!;
        levels[y * width + x] = Math.min(255, levels[y * width + x]! + added);
      }
    }
  },

  ripple(now, past, stride, neighbourWeight, pastWeight) {
    const three = (middle: number): number => now[middle - 1]! + now[middle]! + now[middle + 1]!;
    for (let i = stride + 1; i < now.length - stride - 1; i++) {
      const neighbours = Math.min(65_535, three(i - stride) + now[i - 1]! + now[i + 1]! + three(i + stride));
      past[i] = Math.max(0, (neighbours * neighbourWeight - past[i]! * pastWeight) >> WAVE.weightBits);
    }
  },

  showWaves({ width, height, pixels }, reds, greens, blues) {
    const level = (heights: Int16Array, i: number): number => Math.min(255, heights[i]! >> WAVE.heightBits);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, i = (y + 1) * (width + 2) + 1; x < width; x++, i++) {
        pixels[to++] = rgb(level(reds, i), level(greens, i), level(blues, i));
      }
    }
  },
};
