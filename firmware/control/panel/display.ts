import type { I2c } from '../../hal/i2c/i2c.ts';
import type { InputContext } from '../input.ts';
import { keepTrying } from '../retry.ts';
import { sleep } from '../timer.ts';
import { type ScreenContent, screenLines } from './screen.ts';
import type { DisplaySettings } from './settings.ts';
import { Ssd1306 } from './ssd1306.ts';

const REFRESH_MS = 50;
const FAULT_PAGE_MS = 3000;
/** A display that has lost its power for a moment has forgotten its set-up, and nothing tells us so. */
const SET_UP_INTERVAL_MS = 5000;
/** An OLED that shows the same text for years burns in, so it is bright only while somebody works the panel. */
const BRIGHT_MS = 60_000;
const CONTRAST = { bright: 0xcf, dim: 0x01 };

export interface DisplaySource extends Pick<ScreenContent, 'id'> {
  address(): string;
  cursor(): number | undefined;
  /** When a button or the encoder was last moved. */
  touchedMs(): number;
}

/** Keeps the display up to date until the lifetime ends, and leaves it dark. */
export function runDisplay(
  settings: DisplaySettings,
  i2c: I2c,
  source: DisplaySource,
  context: InputContext,
): Promise<void> {
  const { controls, clock, lifetime } = context;
  const rows = settings.height / 8;
  return keepTrying('display', context, async (working) => {
    const { drawLine } = await import('./lettering.ts');
    const display = new Ssd1306(i2c.device(settings.bus, settings.address), settings);
    let last = { setUp: '', address: '', lines: '' };
    while (!lifetime.aborted) {
      const nowMs = clock.nowMs();
      const contrast = nowMs - source.touchedMs() < BRIGHT_MS ? CONTRAST.bright : CONTRAST.dim;
      const setUp = `${contrast} ${Math.floor(nowMs / SET_UP_INTERVAL_MS)}`;
      if (setUp !== last.setUp) {
        await display.setUp(contrast);
        last = { setUp, address: source.address(), lines: '' };
      }
      const page = Math.floor(nowMs / FAULT_PAGE_MS);
      const content = { id: source.id, address: last.address, cursor: source.cursor(), page };
      const lines = screenLines({ ...content, state: controls.state(), show: controls.show() }, rows);
      if (JSON.stringify(lines) !== last.lines) {
        await display.show(Array.from({ length: rows }, (_, row) => drawLine(lines[row] ?? { text: '' })));
        last.lines = JSON.stringify(lines);
      }
      working();
      await sleep(context, REFRESH_MS);
    }
    await display.turnOff();
  });
}
