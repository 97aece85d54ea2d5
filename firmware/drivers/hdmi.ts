import type { Encoder } from '../core/driver.ts';
import { param, whole } from '../core/params.ts';
import type { Region } from '../core/picture.ts';
import type { Screen } from '../hal/framebuffer/framebuffer.ts';
import { defineDriver } from './define.ts';
import { framed } from './packets.ts';

/** The rows of the screen that `area` lies in, black beside it. What reaches past the screen's edge is cut off. */
function screenRows(screen: Screen, area: Region, rgb: Uint8Array): Encoder {
  const width = Math.min(area.width, screen.width - area.x);
  const height = Math.min(area.height, screen.height - area.y);
  const { strideBytes, pixelBytes } = screen;
  const rows = Buffer.alloc(strideBytes * height);
  function encodeRow(from: number, to: number): void {
    for (const end = from + width * 3; from < end; from += 3, to += pixelBytes) {
      if (pixelBytes === 2) {
        // 5 bits of red, 6 of green and 5 of blue, low byte first.
        rows[to] = ((rgb[from + 1]! << 3) & 0xe0) | (rgb[from + 2]! >> 3);
        rows[to + 1] = (rgb[from]! & 0xf8) | (rgb[from + 1]! >> 5);
      } else {
        rows[to] = rgb[from + 2]!;
        rows[to + 1] = rgb[from + 1]!;
        rows[to + 2] = rgb[from]!;
        if (pixelBytes === 4) rows[to + 3] = 255;
      }
    }
  }
  return {
    packets: [rows],
    encode() {
      for (let y = 0; y < height; y++) encodeRow(y * area.width * 3, y * strideBytes + area.x * pixelBytes);
    },
  };
}

export const hdmi = defineDriver({
  type: 'hdmi',
  label: 'HDMI',
  description: "The picture pixel for pixel on the screen, for an LED wall's sender card.",
  wholePicture: true,
  params: {
    x: param(whole(0, 16_383), 0, 'Left edge', "In the screen's pixels."),
    y: param(whole(0, 16_383), 0, 'Top edge'),
    screen: param(whole(0, 31), 0, 'Screen', '0 is /dev/fb0.'),
  },
  claims: ({ screen }) => [`screen ${screen}`],
  // The screen's own format is known only once it is open.
  encoder: (_, { channels }) => framed([{ header: [], data: channels }]),
  async open({ x, y, screen: number }, { hardware, matrix, packets, lost }) {
    const screen = await hardware.framebuffer.open(number, lost);
    const size = `${screen.width}x${screen.height}`;
    if (x >= screen.width || y >= screen.height) {
      await screen.close();
      throw new Error(`its position ${x}, ${y} lies outside the ${size} screen`);
    }
    const rows = screenRows(screen, { x, y, width: matrix.width, height: matrix.height }, packets[0]!);
    const isCut = x + matrix.width > screen.width || y + matrix.height > screen.height;
    return {
      blackFrames: 1,
      warnings: isCut ? [`the picture reaches past the edge of the ${size} screen`] : [],
      send() {
        rows.encode();
        return screen.write(rows.packets[0]!, y);
      },
      close: screen.close,
    };
  },
});
