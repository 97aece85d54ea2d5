/** Runs a script on a machine of its own, with no player round it. */
import { Random } from '../../../firmware/core/random.ts';
import { Machine } from '../../../firmware/script/run/machine.ts';
import { parse } from '../../../firmware/script/syntax/parse.ts';
import { compile } from '../../../firmware/script/wasm/compile.ts';
import { finish } from '../../../firmware/script/work.ts';

export function start(source, { width = 8, height = 6, seed = 1 } = {}) {
  const { program, diagnostics } = finish(parse(source));
  if (!program) throw new Error(JSON.stringify(diagnostics));
  const { bytes, plan } = finish(compile(program));
  const surroundings = { size: { width, height }, random: new Random(seed), write: () => 0 };
  const machine = new Machine({ module: new WebAssembly.Module(bytes), plan }, surroundings);
  return {
    machine,
    frame() {
      machine.begin('render');
      while (!machine.runSlice());
    },
    /** One string for each row, with # for a lit pixel. */
    rows: () =>
      Array.from({ length: height }, (_, y) =>
        Array.from(machine.pixels.subarray(y * width, (y + 1) * width), (color) => (color ? '#' : '.')).join(''),
      ),
  };
}

/** Runs lines as one frame. */
export function run(lines, options = undefined) {
  const script = start(`:render\n${lines}`, options);
  script.frame();
  return script;
}

/** What the lines leave in `v`. */
export const resultOf = (lines) => run(lines).machine.get('v');
