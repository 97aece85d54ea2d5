/** A strip on the SPI bus. Each bit for the LEDs is three SPI bits: high, the bit itself, low. */
import type { Spi } from '../spi/spi.ts';
import { RESET_MS, SPI_PIN, type Strip, type StripShape } from './ws281x.ts';

/** An SPI bit lasts 417 ns, so a 0 is high for 417 ns and a 1 for 833 ns. */
const SPEED_HZ = 2_400_000;
/** The data pin may rest high before a transfer, so the reset comes first as well as last. */
const RESET_BYTES = Math.ceil((RESET_MS * SPEED_HZ) / 8000);

/** The 24 SPI bits of each level. */
const PATTERNS = Uint32Array.from({ length: 256 }, (_, level) => {
  let pattern = 0;
  for (let bit = 7; bit >= 0; bit--) pattern = (pattern << 3) | ((level >> bit) & 1 ? 0b110 : 0b100);
  return pattern;
});

export async function openSpiStrip(spi: Spi, { pin, pixels, bytesPerPixel }: StripShape): Promise<Strip> {
  if (pin !== SPI_PIN) throw new Error(`SPI sends on GPIO ${SPI_PIN}, not on GPIO ${pin}`);
  const stream = Buffer.alloc(pixels * bytesPerPixel * 3 + 2 * RESET_BYTES);
  const port = await spi.open(SPEED_HZ);
  if (stream.length > port.maxBytes) {
    await port.close();
    const size = Math.max(65_536, stream.length);
    throw new Error(
      `${pixels} pixels do not fit one SPI transfer; add spidev.bufsiz=${size} to cmdline.txt and restart`,
    );
  }
  return {
    warnings: [],
    write(bytes) {
      for (let i = 0, at = RESET_BYTES; i < bytes.length; i++) {
        const pattern = PATTERNS[bytes[i]!]!;
        stream[at++] = pattern >> 16;
        stream[at++] = pattern >> 8;
        stream[at++] = pattern;
      }
      return port.write(stream);
    },
    close: port.close,
  };
}
