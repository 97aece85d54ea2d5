/** The `text` command. Its words and font are fixed in the script, so they are typeset before the script starts. */
import type { GeneratorContext } from '../../core/effect.ts';
import { Refusal } from '../../core/errors.ts';
import { type Lettering, loadLettering, type Stamp } from '../../media/text/lettering.ts';
import { BUDGETS } from '../../script/budgets.ts';
import type { Caption } from '../../script/program.ts';
import type { Surroundings } from '../../script/run/machine.ts';

const BOLD = 1;
const ITALIC = 2;
const SMOOTH = 4;
const FACES = [0, BOLD, ITALIC, BOLD | ITALIC];
const OPERATIONS_PER_PIXEL = 50;

export interface Writer {
  readonly write: Surroundings['write'];
  /** Says that a font was replaced, or lacks a character. */
  readonly note: string | undefined;
}

export async function loadWriter(captions: readonly Caption[], context: GeneratorContext): Promise<Writer> {
  const { picture, host, lifetime } = context;
  const loaded = new Map<string, Lettering>();
  const facesOf = new Map<Caption, Lettering[]>();
  for (const caption of captions) {
    const { text, font, style } = caption;
    const faces: Lettering[] = [];
    for (const face of style === undefined ? FACES : [style & (BOLD | ITALIC)]) {
      const request = { text, font, bold: (face & BOLD) !== 0, italic: (face & ITALIC) !== 0 };
      const key = JSON.stringify(request);
      if (!loaded.has(key)) {
        if (loaded.size === BUDGETS.texts)
          throw new Refusal(`more than the budget of ${BUDGETS.texts} different texts`);
        loaded.set(key, await loadLettering(request, { area: picture, files: host.files, lifetime }));
      }
      faces[face] = loaded.get(key)!;
    }
    facesOf.set(caption, faces);
  }
  return {
    note: [...loaded.values()].find(({ note }) => note)?.note,
    write(surface, { caption, x, y, isCentred, height, color, style }) {
      const stamp: Stamp = { x, y, centred: isCentred, em: Math.abs(height), color, smooth: (style & SMOOTH) !== 0 };
      facesOf.get(caption)![style & (BOLD | ITALIC)]!.draw(surface, stamp);
      const columns = Math.min(surface.width, stamp.em * caption.text.length);
      return columns * Math.min(surface.height, stamp.em) * OPERATIONS_PER_PIXEL;
    },
  };
}
