import type { I2c, I2cDevice } from '../../hal/i2c/i2c.ts';
import type { InputContext } from '../input.ts';
import { keepTrying } from '../retry.ts';
import { sleep } from '../timer.ts';
import type { LightSensorSettings } from './settings.ts';

const POWER_ON = 0x01;
/** One measurement at a resolution of 1 lux, after which the BH1750 powers down. */
const MEASURE_ONCE = 0x20;
/** It takes 180 ms at most. */
const MEASURE_MS = 200;
const COUNTS_PER_LUX = 1.2;
/** How far each reading pulls the brightness, so that a passing shadow or headlight does little. */
const SMOOTHING = 0.1;
/** Smaller changes are left alone. A brightness that another input has set stands until the light has really changed. */
const THRESHOLD = { usual: 2, overridden: 32 };

async function measureLux(device: I2cDevice, context: InputContext): Promise<number> {
  await device.write(Uint8Array.of(POWER_ON));
  await device.write(Uint8Array.of(MEASURE_ONCE));
  await sleep(context, MEASURE_MS);
  const [high = 0, low = 0] = await device.read(2);
  return ((high << 8) | low) / COUNTS_PER_LUX;
}

/** The eye judges light by ratios, so the way from dark to bright is measured in logarithms. */
function brightnessFor(
  lux: number,
  { darkLux, brightLux, darkBrightness, brightBrightness }: LightSensorSettings,
): number {
  const share = Math.log((lux + 1) / (darkLux + 1)) / Math.log((brightLux + 1) / (darkLux + 1));
  return darkBrightness + Math.max(0, Math.min(1, share)) * (brightBrightness - darkBrightness);
}

/** Makes the brightness follow a BH1750 until the lifetime ends. */
export function runLightSensor(settings: LightSensorSettings, i2c: I2c, context: InputContext): Promise<void> {
  const { controls, commander, lifetime } = context;
  const device = i2c.device(settings.bus, settings.address);
  const ends = [settings.darkBrightness, settings.brightBrightness];
  let smoothed: number | undefined;
  let sent = Number.NEGATIVE_INFINITY;
  return keepTrying('light', context, async (working) => {
    while (!lifetime.aborted) {
      const wanted = brightnessFor(await measureLux(device, context), settings);
      working();
      smoothed = smoothed === undefined ? wanted : smoothed + (wanted - smoothed) * SMOOTHING;
      const brightness = Math.round(smoothed);
      const usual = ends.includes(brightness) ? 1 : THRESHOLD.usual;
      if (Math.abs(brightness - sent) < (controls.state().brightness === sent ? usual : THRESHOLD.overridden)) continue;
      sent = brightness;
      commander.send({ brightness }, { origin: 'the light sensor', replaces: true });
    }
  });
}
