import type { DeviceSpec } from '../../core/driver.ts';
import { nameGiver } from '../name-giver.ts';
import type { Fields } from './fields.ts';

/** Where the channels of one Jinx! device lie among ours. */
export interface Placement {
  readonly device: string;
  readonly offset: number;
  readonly channels: number;
}

export interface ImportedDevices {
  readonly devices: DeviceSpec[];
  /** By the index that the Jinx! patch uses. A device that did not carry over has none. */
  readonly placements: (Placement | undefined)[];
}

export function convertDevices(records: readonly Fields[], note: (sentence: string) => void): ImportedDevices {
  const giveId = nameGiver();
  const devices: DeviceSpec[] = [];
  const placements = records.map((record, index) => {
    if (record.int(0) !== 0) {
      note(`Device ${index + 1} has the unknown type ${record.int(0)}, and was left out`);
      return undefined;
    }
    const channels = record.int(24);
    const universe = record.int(28) * 256 + record.int(32) * 16 + record.int(36);
    const id = giveId('artnet');
    devices.push({ id, type: 'artnet', host: record.text(4, 16), universe, channels, channelsPerUniverse: channels });
    return { device: id, offset: 0, channels };
  });
  return { devices, placements };
}
