import type { System } from '../hal/system/system.ts';
import { processorOf } from './board.ts';
import { type Check, type Finding, fault, ok, warning } from './finding.ts';

/** The firmware's flags. The same again, 16 bits higher, say that it has happened since boot. */
const UNDER_VOLTAGE = 0x1;
const SINCE_BOOT = 16;
/** The Pi slows itself down from here on. */
const HOT_CELSIUS = 80;

const SUPPLY = "Give the Pi a 5.1 V supply of its own, with a short cable, and join its ground to the LEDs' ground.";

/** Raspberry Pi OS has the flags. Debian's kernel has only an alarm for the present. */
async function readFlags(system: System): Promise<number | undefined> {
  const flags =
    (await system.read('/sys/devices/platform/soc/soc:firmware/get_throttled')) ??
    (await system.run('vcgencmd', 'get_throttled'))?.split('=')[1];
  if (flags) return Number.parseInt(flags, 16);
  for (const name of await system.list('/sys/class/hwmon')) {
    const folder = `/sys/class/hwmon/${name}`;
    if ((await system.read(`${folder}/name`)) === 'rpi_volt')
      return Number(await system.read(`${folder}/in0_lcrit_alarm`));
  }
  return undefined;
}

function judgeVoltage(flags: number | undefined): Finding {
  if (flags === undefined) return warning('the supply cannot be read', 'Run "sudo wallflower doctor".');
  if (flags & UNDER_VOLTAGE) return fault('under-voltage now, which slows the Pi and can damage the card', SUPPLY);
  return flags & (UNDER_VOLTAGE << SINCE_BOOT) ? warning('under-voltage since boot', SUPPLY) : ok('no under-voltage');
}

export const checkPower: Check = async ({ system }) => {
  if (!(await processorOf(system))) return [ok('not checked: only a Raspberry Pi reports its supply')];
  const celsius = Math.round(Number(await system.read('/sys/class/thermal/thermal_zone0/temp')) / 1000);
  const heat =
    celsius >= HOT_CELSIUS ? [warning(`${celsius} °C, so the Pi slows down`, 'Fit a heat sink, or let air in.')] : [];
  return [judgeVoltage(await readFlags(system)), ...heat];
};
