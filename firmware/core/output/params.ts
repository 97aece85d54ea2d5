/** The parameters that devices have whatever their type. Changing one does not interrupt the device. */
import type { ParamsOf } from '../driver.ts';
import { color, decimal, flag, param, slider } from '../params.ts';

export const levelParams = {
  maxFps: decimal(1, 60).optional().meta({ title: 'Frame rate cap', description: 'Empty sends every frame.' }),
  brightness: slider(0, 255, 255, 'Brightness'),
  gamma: param(decimal(0.01, 5), 1, 'Gamma', 'As on the master, above 1 is brighter. 0.45 suits bare LEDs.'),
  whiteBalance: color('#ffffff', 'White balance', 'What full white is sent as.'),
  dither: flag(false, 'Dither', 'Alternates between two levels to show those between them. Best at 50 fps or more.'),
};

export const powerParams = {
  maxAmps: decimal(0.01, 10_000)
    .optional()
    .meta({ title: 'Power limit (A)', description: 'Frames that would draw more are dimmed. Empty sets no limit.' }),
  channelMilliamps: param(decimal(0.01, 10_000), 20, 'One channel at full (mA)'),
  idleMilliamps: param(decimal(0, 1000), 1, 'One dark pixel (mA)'),
};

/** Screens and files have no power parameters. */
export type LevelSettings = ParamsOf<typeof levelParams> & Partial<ParamsOf<typeof powerParams>>;
