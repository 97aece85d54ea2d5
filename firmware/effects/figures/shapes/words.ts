/** Text as the shapes of Expanding Shapes. */
import type { GeneratorContext } from '../../../core/effect.ts';
import { messageOf } from '../../../core/errors.ts';
import { watchFont } from '../../../media/text/fonts.ts';
import { type Lettering, type LetteringRequest, loadLettering } from '../../../media/text/lettering.ts';
import type { DrawShape } from './outlines.ts';

export interface WordParams extends LetteringRequest {
  readonly smooth: boolean;
  readonly characters: boolean;
}

export interface ShapeSet {
  /** What a new shape is picked from. It is empty until the font has loaded. */
  shapes: readonly DrawShape[];
  loading?: Promise<void>;
}

function piecesOf({ text, characters }: WordParams): string[] {
  const lines = text.replaceAll('\\n', '\n');
  if (!characters) return [lines];
  return Array.from(new Intl.Segmenter().segment(lines), ({ segment }) => segment).filter((piece) => piece.trim());
}

function asShape(lettering: Lettering, smooth: boolean): DrawShape {
  const stamp = { x: 0, y: 0, centred: true, em: 0, color: 0, smooth };
  return (picture, x, y, radius, color) => {
    stamp.x = x;
    stamp.y = y;
    stamp.em = 2 * radius;
    stamp.color = color;
    lettering.draw(picture, stamp);
  };
}

export function loadWords(params: WordParams, { picture, host, lifetime, fail, warn }: GeneratorContext): ShapeSet {
  const { font, bold, italic, smooth } = params;
  const set: ShapeSet = { shapes: [] };

  async function load(): Promise<void> {
    const place = { area: picture, files: host.files, lifetime };
    try {
      const letterings: Lettering[] = [];
      for (const text of piecesOf(params)) letterings.push(await loadLettering({ text, font, bold, italic }, place));
      set.shapes = letterings.map((lettering) => asShape(lettering, smooth));
      warn(letterings.find(({ note }) => note)?.note);
      fail(undefined);
    } catch (error) {
      fail(messageOf(error));
    }
  }

  set.loading = load();
  watchFont(font, host.files, lifetime, () => {
    set.loading = set.loading?.then(load);
  });
  return set;
}
