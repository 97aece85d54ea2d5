import type { Picture } from './picture.ts';
import type { MixMode } from './show.ts';

type Mixer = (out: Picture, a: Picture, b: Picture, fader: number) => void;

/** Each side is at its full level of 128 from its own end of the fader to the middle. */
const levelA = (fader: number): number => Math.min(128, 255 - fader);
const levelB = (fader: number): number => Math.min(128, fader);

/** At either end of the fader an overlay shows that side alone. */
function plainAtEnds(mixer: Mixer): Mixer {
  return (out, a, b, fader) => {
    if (fader === 0) out.copy(a);
    else if (fader === 255) out.copy(b);
    else mixer(out, a, b, fader);
  };
}

const moveHorizontal: Mixer = (out, a, b, fader) => {
  const { width, height } = out;
  const shift = Math.trunc((width * fader) / 255);
  for (let row = 0; row < width * height; row += width) {
    out.copyRun(row, a, row + shift, width - shift);
    out.copyRun(row + width - shift, b, row, shift);
  }
};

const moveVertical: Mixer = (out, a, b, fader) => {
  const shift = Math.trunc((out.height * fader) / 255) * out.width;
  const kept = out.pixels.length - shift;
  out.copyRun(0, a, shift, kept);
  out.copyRun(kept, b, 0, shift);
};

const MIXERS: Record<MixMode, Mixer> = {
  progressive: (out, a, b, fader) => out.heap.kernels.lighten(out, a, levelA(fader), b, levelB(fader)),
  linear: (out, a, b, fader) => out.heap.kernels.blend(out, a, b, fader),
  'left-shape': (out, a, b) => out.heap.kernels.stencil(out, a, b),
  'right-shape': (out, a, b) => out.heap.kernels.stencil(out, b, a),
  'left-intensity': (out, a, b) => out.heap.kernels.modulate(out, a, b),
  'right-intensity': (out, a, b) => out.heap.kernels.modulate(out, b, a),
  'left-overlay': plainAtEnds((out, a, b, fader) => out.heap.kernels.overlay(out, a, levelA(fader), b, levelB(fader))),
  'right-overlay': plainAtEnds((out, a, b, fader) => out.heap.kernels.overlay(out, b, levelB(fader), a, levelA(fader))),
  'left-border': plainAtEnds((out, a, b, fader) => out.heap.kernels.outline(out, a, levelA(fader), b, levelB(fader))),
  'right-border': plainAtEnds((out, a, b, fader) => out.heap.kernels.outline(out, b, levelB(fader), a, levelA(fader))),
  'move-horizontal': moveHorizontal,
  'move-vertical': moveVertical,
};

/** Mixes `a` (left) and `b` into `out`, which is neither of them. All have one size. `fader` is a whole 0-255. */
export function mix(mode: MixMode, out: Picture, a: Picture, b: Picture, fader: number): void {
  MIXERS[mode](out, a, b, fader);
}
