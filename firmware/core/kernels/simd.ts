/** Calls the kernels of `assembly/`, which `tools/build-kernels.ts` compiles, with the addresses of their buffers. */
import type { Picture } from '../picture.ts';
import type { Kernels } from './kernels.ts';
import { SIMD_MODULE } from './simd.generated.ts';

type Exports = Record<keyof Kernels, (...numbers: number[]) => void>;

let compiled: WebAssembly.Module | undefined;

const at = (picture: Picture): number => picture.bytes.byteOffset;

/** Undefined on a processor without SIMD. */
export function simdKernels(memory: WebAssembly.Memory): Kernels | undefined {
  if (!compiled && !WebAssembly.validate(SIMD_MODULE)) return undefined;
  compiled ??= new WebAssembly.Module(SIMD_MODULE);
  const wasm = new WebAssembly.Instance(compiled, { env: { memory } }).exports as Exports;
  return {
    lighten: (out, a, levelA, b, levelB) => wasm.lighten(at(out), at(a), levelA, at(b), levelB, out.bytes.length),
    blend: (out, a, b, fader) => wasm.blend(at(out), at(a), at(b), fader, out.bytes.length),
    stencil: (out, shape, fill) => wasm.stencil(at(out), at(shape), at(fill), out.bytes.length),
    modulate: (out, shape, fill) => wasm.modulate(at(out), at(shape), at(fill), out.bytes.length),
    overlay: (out, top, levelTop, under, levelUnder) =>
      wasm.overlay(at(out), at(top), levelTop, at(under), levelUnder, out.bytes.length),
    outline: (out, top, levelTop, under, levelUnder) =>
      wasm.outline(at(out), at(top), levelTop, at(under), levelUnder, out.width, out.height),
    lookUp: (out, source, table) => wasm.lookUp(at(out), at(source), table.byteOffset, out.bytes.length),
    fade: (picture, amount) => wasm.fade(at(picture), amount, picture.bytes.length),
    colorize: (out, { levels }, palette, shift) =>
      wasm.colorize(at(out), levels.byteOffset, palette.byteOffset, shift, out.pixels.length),
    plasma: ({ levels, width, height }, ringPhases, { upright, slanted, rings }) =>
      wasm.plasma(
        levels.byteOffset,
        width,
        height,
        ringPhases.byteOffset,
        upright.at,
        upright.perX,
        upright.weight,
        slanted.at,
        slanted.perX,
        slanted.perY,
        slanted.weight,
        rings.at,
        rings.weight,
      ),
    furrow: ({ levels }, phases, depths, shift, top) =>
      wasm.furrow(levels.byteOffset, phases.byteOffset, depths.byteOffset, shift, top, levels.length),
    rise: ({ levels, width }, cooling) => wasm.rise(levels.byteOffset, width, cooling, levels.length),
    stamp: ({ levels, width, height }, sprite, left, top) =>
      wasm.stamp(levels.byteOffset, width, height, sprite.levels.byteOffset, sprite.width, sprite.height, left, top),
    ripple: (now, past, stride, neighbourWeight, pastWeight) =>
      wasm.ripple(now.byteOffset, past.byteOffset, stride, neighbourWeight, pastWeight, now.length),
    showWaves: (out, reds, greens, blues) =>
      wasm.showWaves(at(out), out.width, out.height, reds.byteOffset, greens.byteOffset, blues.byteOffset),
  };
}
