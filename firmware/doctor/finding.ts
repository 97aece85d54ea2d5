import type { PanelSettings } from '../control/panel/settings.ts';
import type { DeviceSpec } from '../core/driver.ts';
import type { Show } from '../core/show.ts';
import type { System } from '../hal/system/system.ts';

/** A fault keeps something that this show or these settings use from working. A warning may become one. */
export interface Finding {
  readonly level: 'ok' | 'warning' | 'fault';
  readonly text: string;
  readonly remedy?: string;
}

export const ok = (text: string): Finding => ({ level: 'ok', text });
export const warning = (text: string, remedy: string): Finding => ({ level: 'warning', text, remedy });
export const fault = (text: string, remedy: string): Finding => ({ level: 'fault', text, remedy });

/** A machine, and what is to run on it. */
export interface Patient {
  readonly system: System;
  readonly show: Show;
  readonly panel: PanelSettings;
  readonly dataDir: string;
  readonly pagePort: number;
}

export type Check = (patient: Patient) => Promise<Finding[]>;

export const CONFIG_TXT = '/boot/firmware/config.txt';

/** Those that are not redirected to a file. */
export function wiredDevices({ devices }: Show): DeviceSpec[] {
  return devices.filter(({ file }) => !file);
}
