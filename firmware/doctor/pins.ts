import { panelPins } from '../control/panel/settings.ts';
import { formatPath } from '../core/validate.ts';
import { pinsOf } from '../drivers/index.ts';
import { processorOf, stripsOf } from './board.ts';
import { type Check, CONFIG_TXT, type Finding, fault, ok, type Patient, warning } from './finding.ts';

/** The pins up to this one have a pull-up at power-on. The others are pulled down. */
const LAST_PULLED_UP = 8;

/** The core clock at which SPI keeps the strip's timing. A Pi 5's SPI has a clock of its own. */
const CORE_MHZ: Record<string, number> = { bcm2837: 250, bcm2711: 500 };

function clashes({ show, panel }: Patient): Finding[] {
  const uses = [
    ...pinsOf(show.devices).map(({ device, pin }) => ({ pin, who: `the device ${device}` })),
    ...(panel.simulated ? [] : panelPins(panel)).map(({ pin, path }) => ({ pin, who: formatPath(['panel', ...path]) })),
  ];
  const faults = uses.flatMap((use) => {
    const first = uses.find(({ pin }) => pin === use.pin)!;
    return first === use
      ? []
      : fault(`GPIO ${use.pin} is used by ${first.who} and by ${use.who}`, 'Move one to a free pin.');
  });
  if (faults.length > 0) return faults;
  return [ok(uses.length > 0 ? `GPIO ${uses.map(({ pin }) => pin).join(', ')}: each has one use` : 'none is in use')];
}

/** From lines such as `gpio=5,22-27=ip,pu`. */
function isPulledUp(pin: number, config: string): boolean {
  const ranges = [...config.matchAll(/^\s*gpio=([\d,-]+)=.*\bpu\b/gm)].flatMap(([, list]) => list!.split(','));
  const includesPin = (range: string): boolean => {
    const [from, to = from] = range.split('-').map(Number);
    return pin >= from! && pin <= to!;
  };
  return pin <= LAST_PULLED_UP || ranges.some(includesPin);
}

export async function hasGpiod({ system }: Patient): Promise<boolean> {
  return (await system.run('gpiomon', '--version')) !== undefined;
}

/** Only without gpiod, through which the panel sets its own pulls. */
function floatingButtons({ panel }: Patient, config: string): Finding[] {
  const { buttons, encoder, simulated } = panel;
  const toGround = [...buttons.filter(({ activeLow }) => activeLow).map(({ pin }) => pin), encoder?.pinPush];
  return (simulated ? [] : toGround)
    .filter((pin) => pin !== undefined && !isPulledUp(pin, config))
    .map((pin) =>
      warning(
        `GPIO ${pin} has no pull-up`,
        `Install gpiod, put gpio=${pin}=ip,pu into ${CONFIG_TXT}, or fit 10 kΩ to 3.3 V.`,
      ),
    );
}

async function looseSpiClock({ system, show }: Patient, config: string): Promise<Finding[]> {
  const mhz = CORE_MHZ[(await processorOf(system)) ?? ''];
  const hasSpiStrip = (await stripsOf(system, show)).some(({ backend }) => backend === 'spi');
  if (!mhz || !hasSpiStrip || new RegExp(`^\\s*core_freq=${mhz}\\b`, 'm').test(config)) return [];
  const remedy = `Put core_freq=${mhz} and core_freq_min=${mhz} into ${CONFIG_TXT}, and restart.`;
  return [fault('the SPI clock is not fixed, so the strip can turn full white', remedy)];
}

export const checkPins: Check = async (patient) => {
  const config = await patient.system.read(CONFIG_TXT);
  if (config === undefined) return clashes(patient);
  const floating = (await hasGpiod(patient)) ? [] : floatingButtons(patient, config);
  return [...clashes(patient), ...floating, ...(await looseSpiClock(patient, config))];
};
