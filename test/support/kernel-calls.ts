/** Calls each kernel in both its versions on the same random buffers. It needs no test runner, so it runs under QEMU too. */
import { plainKernels } from '../../firmware/core/kernels/plain.ts';
import { Picture } from '../../firmware/core/picture.ts';
import { Random } from '../../firmware/core/random.ts';

export const KERNEL_CALLS = {
  lighten: ({ out, a, b, level }) => [out, a, level(), b, level()],
  blend: ({ out, a, b, byte }) => [out, a, b, byte()],
  stencil: ({ out, a, b }) => [out, a, b],
  modulate: ({ out, a, b }) => [out, a, b],
  overlay: ({ out, a, b, level }) => [out, a, level(), b, level()],
  outline: ({ out, a, b, level }) => [out, a, level(), b, level()],
  lookUp: ({ out, a, table }) => [out, a, table],
  fade: ({ a, byte }) => [a, byte()],
  colorize: ({ out, field, palette, byte }) => [out, field, palette, byte() - 128],
  plasma: ({ field, phases, real }) => [
    field,
    phases,
    {
      upright: { at: real(1), perX: real(0.2), weight: 60 + real(60) },
      slanted: { at: real(1), perX: real(0.2), perY: real(0.2), weight: 60 + real(60) },
      rings: { at: real(1), weight: 60 + real(60) },
    },
  ],
  furrow: ({ field, phases, depths, real, byte }) => [field, phases, depths, real(1), byte()],
  rise: ({ field, byte }) => [field, byte() % 8],
  stamp: ({ field, sprite, real }) => [field, sprite, Math.round(real(30)), Math.round(real(30))],
  ripple: ({ out, surfaces }) => [surfaces[0], surfaces[1], out.width + 2, 990, 3924],
  showWaves: ({ out, surfaces }) => [out, ...surfaces],
};

function resultOf(kernels, name, heap, size, seed) {
  const lifetime = new AbortController();
  const random = new Random(seed);
  const count = size.width * size.height;
  const byte = () => random.below(256);
  const real = (reach) => random.between(-reach, reach);
  const buffers = [];
  const filled = (Type, length, value) => {
    const bytes = heap.allocate(length * Type.BYTES_PER_ELEMENT, lifetime.signal);
    const array = new Type(bytes.buffer, bytes.byteOffset, length);
    array.set(Array.from(array, value));
    buffers.push(bytes);
    return array;
  };
  // Black and nearly black pixels are where the overlays decide.
  const blackShare = random.next();
  const pixel = () =>
    random.next() < blackShare ? 0 : random.below(2 ** 24) & (random.below(3) ? 0xffffff : 0x010301);
  const picture = () => {
    const made = new Picture(heap, size, lifetime.signal);
    made.pixels.set(Array.from(made.pixels, pixel));
    buffers.push(made.bytes);
    return made;
  };
  const spriteWidth = 1 + random.below(60);
  const highestWave = random.below(2) ? 5000 : 20_000;
  const inputs = {
    out: picture(),
    a: picture(),
    b: picture(),
    field: { ...size, levels: filled(Uint8Array, count, byte) },
    sprite: { width: spriteWidth, height: 40, levels: filled(Uint8Array, spriteWidth * 40, byte) },
    surfaces: [0, 1, 2].map(() =>
      filled(Int16Array, (size.width + 2) * (size.height + 2), () => random.below(highestWave)),
    ),
    table: filled(Uint8Array, 256, byte),
    palette: filled(Uint32Array, 256, pixel),
    phases: filled(Float32Array, count, () => real(40)),
    depths: filled(Float32Array, count, () => real(300)),
    level: () => Math.min(128, random.below(160)),
    byte,
    real,
  };
  kernels[name](...KERNEL_CALLS[name](inputs));
  const result = Buffer.concat(buffers);
  lifetime.abort();
  return result;
}

/** All buffers after the call, once for each version. */
export function compareKernel(name, heap, size, seed) {
  return {
    simd: resultOf(heap.kernels, name, heap, size, seed),
    plain: resultOf(plainKernels, name, heap, size, seed),
  };
}
