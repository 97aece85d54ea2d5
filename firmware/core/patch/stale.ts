/** A patch describes the cable, so it does not follow a new matrix size. The show remembers that until it is looked at. */
import type { DeviceSpec } from '../driver.ts';
import type { Size } from '../picture.ts';
import { sameData } from '../same-data.ts';
import type { Wall } from './layout.ts';

const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** What the user must look at again. A device's name is no part of it. */
function wiringOf({ patch, devices }: Wall): unknown {
  return [patch.map(({ device: _name, ...block }) => block), devices.flatMap(({ channels }) => channels ?? [])];
}

/** A block without a size follows the matrix. Any other, and a channel count that is set by hand, stay behind. */
function staysBehind({ patch }: Wall, { id, channels }: DeviceSpec): boolean {
  const blocks = patch.filter(({ device }) => device === id);
  const follows = blocks.every((block) => 'snake' in block && block.width === undefined && block.height === undefined);
  return !follows || channels !== undefined;
}

/** The edited show, with `patchedFor` if and only if a new size has left a part of its wiring behind. */
export function notePatchedSize<Edited extends Wall>(before: Wall, edited: Edited): Edited {
  const { patchedFor, ...rest } = edited;
  const { width, height } = patchedFor ?? before.patchedFor ?? before.matrix;
  const isStale =
    !sameSize({ width, height }, edited.matrix) &&
    sameData(wiringOf(before), wiringOf(edited)) &&
    edited.devices.some((device) => staysBehind(edited, device));
  return (isStale ? { ...rest, patchedFor: { width, height } } : rest) as Edited;
}

export function staleWarnings(wall: Wall, device: DeviceSpec): string[] {
  const { matrix, patchedFor } = wall;
  if (!patchedFor || sameSize(patchedFor, matrix) || !staysBehind(wall, device)) return [];
  const sizes = `${patchedFor.width}x${patchedFor.height}, and the matrix is now ${matrix.width}x${matrix.height}`;
  return [`its patch and channel count were made for ${sizes}; check them`];
}
