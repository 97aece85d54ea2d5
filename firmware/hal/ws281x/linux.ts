import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { linuxSpi } from '../spi/linux.ts';
import type { Spi } from '../spi/spi.ts';
import { PCM_PIN } from './helper-protocol.ts';
import { type FindHelper, helperFinder, openNativeStrip } from './native.ts';
import { openPioStrip, readOverlays } from './pio.ts';
import { openSpiStrip } from './spi.ts';
import { type Backend, SPI_PIN, type Strip, type Ws281x } from './ws281x.ts';

export interface Ws281xParts {
  /** Where /boot, /dev and /proc are looked for. */
  readonly root?: string;
  readonly spi?: Spi;
  readonly findHelper?: FindHelper;
}

/** Chooses a back end by what the machine offers, never by a list of boards. */
export function linuxWs281x({ root = '/', spi = linuxSpi, findHelper = helperFinder() }: Ws281xParts = {}): Ws281x {
  const read = (path: string): Promise<string> => readFile(join(root, path), 'latin1').catch(() => '');
  /** Such as `raspberrypi,4-model-b brcm,bcm2711`. */
  const board = (): Promise<string> => read('proc/device-tree/compatible');
  /** A Pi 5's pins belong to its RP1 chip, which the addon cannot reach. */
  const hasRp1 = async (): Promise<boolean> => (await board()).includes('bcm2712');

  async function choose(pin: number, hasOverlay: boolean): Promise<Backend> {
    if (hasOverlay) return 'pio';
    if (pin === SPI_PIN) return 'spi';
    if (await hasRp1()) return 'pio';
    if ((await board()).includes('brcm,bcm')) return 'native';
    throw new Error(`this computer is no Raspberry Pi, so it has no GPIO ${pin} for LEDs`);
  }

  /** Before the Pi 5, the SPI clock follows the core clock, and that changes with the load. */
  async function clockWarnings(): Promise<string[]> {
    if (!(await board()).includes('brcm,bcm') || (await hasRp1())) return [];
    const config = (await read('boot/firmware/config.txt')) || (await read('boot/config.txt'));
    const fix = (await board()).includes('bcm2711') ? 'core_freq=500 and core_freq_min=500' : 'core_freq=250';
    const isLoose = config !== '' && !/^\s*(core_freq|include )/m.test(config);
    return isLoose ? [`the SPI clock is not fixed, so the strip can turn full white; put ${fix} into config.txt`] : [];
  }

  async function audioWarnings(pin: number): Promise<string[]> {
    const clashes = pin !== PCM_PIN && /bcm2835.(headphon|alsa)/i.test(await read('proc/asound/cards'));
    return clashes
      ? ['the headphone jack uses the same PWM block and garbles the LEDs; put dtparam=audio=off into config.txt']
      : [];
  }

  const warned = (strip: Strip, warnings: string[]): Strip => ({ ...strip, warnings });

  return {
    async open(shape, wish, onLost) {
      const overlay = (await readOverlays(root)).find(({ pin }) => pin === shape.pin);
      const backend = wish === 'auto' ? await choose(shape.pin, overlay !== undefined) : wish;
      if (backend === 'pio') return openPioStrip(root, overlay, shape);
      if (backend === 'spi') return warned(await openSpiStrip(spi, shape), await clockWarnings());
      return warned(await openNativeStrip(findHelper, shape, onLost), await audioWarnings(shape.pin));
    },
  };
}
