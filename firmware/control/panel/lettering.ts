import anyAscii from 'any-ascii';
import font from 'oled-font-5x7';
import { COLUMNS, type Line } from './screen.ts';
import { WIDTH } from './ssd1306.ts';

/** One page of the display. Letters that the font lacks are spelt in Latin ones. */
export function drawLine({ text, inverted }: Line): Uint8Array {
  const spelt = [...text.normalize()].flatMap((letter) =>
    font.lookup.includes(letter) ? letter : [...anyAscii(letter)],
  );
  const page = new Uint8Array(WIDTH);
  for (const [column, letter] of spelt.slice(0, COLUMNS).entries()) {
    const start = Math.max(0, font.lookup.indexOf(letter)) * font.width;
    page.set(font.fontData.slice(start, start + font.width), 1 + column * (font.width + 1));
  }
  return inverted ? page.map((byte) => ~byte) : page;
}
