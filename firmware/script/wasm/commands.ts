/** Compiles the commands that draw, and those that give a colour. Single pixels stay inside the module. */
import type { Caption, Command, Expression } from '../program.ts';
import { type Code, either, f32, f64, I32, i32, when } from './code.ts';
import { AT, callHost } from './host.ts';
import { color, fuel, pixelX, pixelY } from './locals.ts';
import { COST, type Values } from './values.ts';

const isInside = i32.and(i32.ltU(pixelX.get, i32.load(AT.width)), i32.ltU(pixelY.get, i32.load(AT.height)));
const pixelIndex = i32.add(i32.mul(pixelY.get, i32.load(AT.width)), pixelX.get);
const pixelAddress = i32.add(i32.load(AT.picture), i32.shl(pixelIndex, i32.const(2)));

/** Whether the time that it takes depends on its arguments, so that the script must be able to pause after it. */
export function isShape({ name }: Command): boolean {
  return !['pset', 'pget', 'hsv2rgb', 'hsl2rgb'].includes(name);
}

/** Degrees, limited to 0-360, as a whole number from 0 to 255. */
function hue(degrees: Code): Code {
  const limited = f64.min(f64.max(f64.fromF32(degrees), f64.const(0)), f64.const(360));
  return i32.truncSatF64(f64.div(f64.mul(limited, f64.const(255)), f64.const(360)));
}

/** `captions` collects the words of `text` commands. The code knows them only by their number. */
export function compileCommand(command: Command, values: Values, captions: Caption[]): Code {
  const { name, inputs, outputs } = command;
  const input = (index: number): Expression => inputs[index]!;
  const wholes = (count: number): Code => inputs.slice(0, count).map((each) => values.whole(each));
  const level = (index: number, shift = 0): Code => i32.shl(values.level(input(index)), i32.const(shift));
  const rgb = (first: number): Code => i32.or(i32.or(level(first), level(first + 1, 8)), level(first + 2, 16));
  const fill = (index: number): Code => f32.gt(values.float(input(index)), f32.const(0));
  const spend = (operations: Code): Code => fuel.set(i32.sub(fuel.get, operations));
  const give = (found: Code): Code => [
    color.set(found),
    outputs.map((target, index) =>
      values.assign(target, f32.fromI32(i32.and(i32.shrU(color.get, i32.const(index * 8)), i32.const(255)))),
    ),
  ];
  const line = i32.const(values.line);
  values.cost += name === 'pset' || name === 'pget' ? COST.element : COST.host;

  switch (name) {
    case 'pset':
      return [
        wholes(2),
        color.set(rgb(2)),
        pixelY.set(),
        pixelX.set(),
        when(isInside, i32.store(0, color.get, pixelAddress)),
      ];
    case 'pget':
      return [
        wholes(2),
        pixelY.set(),
        pixelX.set(),
        give(either(isInside, i32.load(0, pixelAddress), i32.const(0), I32)),
      ];
    case 'hsv2rgb':
    case 'hsl2rgb':
      return give(callHost(name, hue(values.float(input(0))), level(1), level(2)));
    case 'clear':
    case 'scroll':
      return spend(callHost(name, wholes(inputs.length)));
    case 'fade':
      return spend(callHost(name, values.float(input(0))));
    case 'line':
      return spend(callHost(name, wholes(4), rgb(4)));
    case 'rect':
      return spend(callHost(name, wholes(4), rgb(4), fill(7)));
    case 'circle':
      return spend(callHost(name, wholes(3), rgb(3), fill(6), line));
    case 'text': {
      const caption = i32.const(captions.push(command.caption!) - 1);
      const place = [wholes(2), values.truth(input(2)), values.whole(input(3))];
      return spend(callHost(name, caption, place, rgb(4), values.whole(input(7))));
    }
  }
}
