import * as z from 'zod';
import type { Link, Pace } from '../../core/driver.ts';
import { pause } from '../../core/output/pause.ts';
import { type Param, param, whole } from '../../core/params.ts';
import type { SerialLine } from '../../hal/serial/serial.ts';
import type { Context } from '../define.ts';

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
/** An adapter's clock may be this much slower than it says. Frames would then pile up in its buffer. */
const CLOCK_TOLERANCE = 1.01;

export const pathParam = param(z.string().trim().max(1024), '', 'Serial port', undefined, { widget: 'serial-port' });

export function baudParam(initial: number): Param<number> {
  return param(whole(300, 100_000_000), initial, 'Baud rate');
}

const serialParams = {
  path: pathParam,
  baud: baudParam(115_200),
  gapMs: param(
    whole(0, 1000),
    0,
    'Gap after each frame (ms)',
    'For a board that cannot listen while it drives its LEDs.',
  ),
};

interface SerialSettings {
  readonly path: string;
  readonly baud: number;
  readonly gapMs?: number;
}

export const serialClaims = ({ path }: { path: string }): string[] => (path ? [`the port ${path}`] : []);

function serialPace({ baud, gapMs = 0 }: SerialSettings, [packet]: readonly Uint8Array[]): Pace {
  return {
    frameMs: ((packet!.length * BITS_PER_BYTE * 1000) / baud) * CLOCK_TOLERANCE + gapMs,
    remedy: `raise the baud rate at both ends${gapMs > 0 ? ', shorten the gap' : ''} or patch fewer pixels`,
  };
}

export function portWarnings(path: string, { stablePath }: SerialLine): string[] {
  return stablePath ? [`${path} may be another adapter after a restart; choose ${stablePath}`] : [];
}

/** For protocols with one packet a frame. */
async function openSerial(settings: SerialSettings, { hardware, clock, packets, lost }: Context): Promise<Link> {
  const { path, baud } = settings;
  const { frameMs } = serialPace(settings, packets);
  const line = await hardware.serial.open({ path, baud, onLost: lost });
  return {
    blackFrames: 1,
    warnings: portWarnings(path, line),
    async send() {
      // The system takes several frames at once. Waiting out the line's time keeps them from queueing there.
      await Promise.all([pause(clock, frameMs), line.write(packets[0]!)]);
    },
    close: line.close,
  };
}

/** What most serial drivers have in common. */
export const serialLink = { params: serialParams, claims: serialClaims, pace: serialPace, open: openSerial };
