import { flag, text } from '../../core/params.ts';
import { AUTOMATIC_FONT } from '../../media/text/fonts.ts';

export const fontParams = {
  font: text(
    AUTOMATIC_FONT,
    'Font',
    'A built-in font, or the name of a font file. "Automatic" is Pixel on up to 9 rows, and Arial on more.',
    'font',
  ),
  bold: flag(true, 'Bold'),
  italic: flag(false, 'Italic'),
  smooth: flag(true, 'Smooth edges'),
};
