import type { Show } from '../core/show.ts';
import type { System } from '../hal/system/system.ts';
import { type Backend, SPI_PIN } from '../hal/ws281x/ws281x.ts';
import { type Check, fault, ok, wiredDevices } from './finding.ts';

export interface Strip {
  readonly id: string;
  readonly pin: number;
  readonly backend: Exclude<Backend, 'auto'>;
}

/** Such as `bcm2711`. `undefined` on anything but a Raspberry Pi. */
export async function processorOf(system: System): Promise<string | undefined> {
  return /brcm,(bcm\d+)/.exec((await system.read('/proc/device-tree/compatible')) ?? '')?.[1];
}

/** The show's WS281x strips, with the back end that each gets on this board. */
export async function stripsOf(system: System, show: Show): Promise<Strip[]> {
  const usual = (await processorOf(system)) === 'bcm2712' ? 'pio' : 'native';
  return wiredDevices(show)
    .filter(({ type }) => type === 'ws281x')
    .map(({ id, pin, backend }) => ({
      id,
      pin: Number(pin),
      backend: backend !== 'auto' ? (backend as Strip['backend']) : pin === SPI_PIN ? 'spi' : usual,
    }));
}

export const checkBoard: Check = async ({ system, show }) => {
  const [processor, strips] = await Promise.all([processorOf(system), stripsOf(system, show)]);
  if (!processor) {
    const remedy = 'Run the show on a Pi, or send to a network controller.';
    return [
      ok('no Raspberry Pi: network, serial and HDMI outputs work here'),
      ...strips.map(({ id, pin }) => fault(`${id}: this machine has no GPIO ${pin}`, remedy)),
    ];
  }
  const devices = await system.list('/dev');
  const faults = strips.flatMap(({ id, pin, backend }) => {
    if (backend === 'native' && !devices.includes('vcio')) {
      const remedy = `Use the image that is built on Raspberry Pi OS, or move the strip to GPIO ${SPI_PIN}.`;
      return fault(`${id}: this kernel cannot drive a strip on GPIO ${pin}`, remedy);
    }
    if (backend === 'pio' && !devices.some((name) => name.startsWith('leds'))) {
      const remedy = `Put dtoverlay=ws2812-pio,gpio=${pin},num_leds=<pixels>,brightness=0 into config.txt, and restart.`;
      return fault(`${id}: GPIO ${pin} is not set up for LEDs`, remedy);
    }
    return [];
  });
  return [ok((await system.read('/proc/device-tree/model')) ?? processor), ...faults];
};
