import type { Run } from '../core/driver.ts';
import { choice, param, whole } from '../core/params.ts';
import { BACKENDS, SPI_PIN, type StripShape, stripFrameMs } from '../hal/ws281x/ws281x.ts';
import { defineDriver } from './define.ts';
import { framed } from './packets.ts';

/** The bus takes its clock, input and chip select pins too. */
const SPI_PINS = [7, 8, 9, SPI_PIN, 11];

/** A chip that drives three white LEDs is patched as three mono pixels. */
function stripOf({ channels, channelsPerPixel }: Run): Omit<StripShape, 'pin'> {
  const bytesPerPixel = channelsPerPixel === 4 ? 4 : 3;
  return { bytesPerPixel, pixels: Math.ceil(channels / bytesPerPixel) };
}

export const ws281x = defineDriver({
  type: 'ws281x',
  label: 'WS281x strip',
  description: 'WS2811, WS2812 or SK6812 LEDs on a pin of the Pi. Most need the colour order GRB or GRBW in the patch.',
  params: {
    pin: param(whole(0, 27), 18, 'GPIO pin', '18, with 13 for a second line; or 10, which needs no root.'),
    backend: choice(BACKENDS, 'auto', 'Back end', '"auto" goes by the pin and the board.'),
  },
  claims: ({ pin }) => [`GPIO ${pin}`],
  pins: ({ pin, backend }) => (pin === SPI_PIN && backend !== 'pio' ? SPI_PINS : [pin]),
  encoder(_, { run, channels }) {
    const { pixels, bytesPerPixel } = stripOf(run);
    return framed([{ header: [], data: channels, size: pixels * bytesPerPixel }]);
  },
  pace: (_, [packet]) => ({ frameMs: stripFrameMs(packet!.length), remedy: 'split the LEDs over more lines' }),
  async open({ pin, backend }, { hardware, run, packets, lost }) {
    const strip = await hardware.ws281x.open({ pin, ...stripOf(run) }, backend, lost);
    return { blackFrames: 1, warnings: strip.warnings, send: () => strip.write(packets[0]!), close: strip.close };
  },
});
