/** Edits to a scene's tree. A part is named by its way from the top, such as `ab`. */
import { type GeneratorSpec, isMixer, type MixerSpec, type PictureSpec } from '../../../firmware/core/show.ts';

export const EMPTY: GeneratorSpec = { effect: 'none', speed: 25, invert: false };

type Input = 'a' | 'b';

export function partAt(picture: PictureSpec, path: string): PictureSpec | undefined {
  if (path === '') return picture;
  return isMixer(picture) ? partAt(picture[path[0] as Input], path.slice(1)) : undefined;
}

export function withPart(picture: PictureSpec, path: string, part: PictureSpec): PictureSpec {
  if (path === '' || !isMixer(picture)) return part;
  const input = path[0] as Input;
  return { ...picture, [input]: withPart(picture[input], path.slice(1), part) };
}

/** Its mixer goes too, and the mixer's other input takes that place. */
export function withoutPart(picture: PictureSpec, path: string): PictureSpec {
  if (path === '') return EMPTY;
  const above = path.slice(0, -1);
  const mixer = partAt(picture, above) as MixerSpec;
  return withPart(picture, above, path.endsWith('a') ? mixer.b : mixer.a);
}

/** A progressive mix in the middle leaves the part looking as it did, until the other input shows something. */
export function mixedWithEmpty(part: PictureSpec): MixerSpec {
  return { mix: 'progressive', fader: 128, a: part, b: EMPTY };
}
