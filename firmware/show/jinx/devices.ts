import type { DeviceSpec } from '../../core/driver.ts';
import { Refusal } from '../../core/errors.ts';
import { validate } from '../../core/validate.ts';
import { hostParam } from '../../drivers/links/udp.ts';
import { DMX_CHANNELS } from '../../drivers/universes.ts';
import { type DeviceInput, deviceSchema, driverOf } from '../device-schema.ts';
import { nameGiver } from '../name-giver.ts';
import type { Fields } from './fields.ts';

/** In the order of their numbers in Jinx!. */
const TYPES = ['artnet', 'tpm2net', 'glediator', 'tpm2', 'minidmx', 'bitmaps', 'recorder', 'opendmx', 'usbpro', 'sacn'];

/** Byte offsets in a device's record. `setting` is the Art-Net net, the tpm2.net block size or the baud rate. */
const AT = {
  address: 4,
  port: 20,
  channels: 24,
  setting: 28,
  subNet: 32,
  universe: 36,
  redirect: 52,
  path: 56,
  noSequence: 312,
};
const ADDRESS_BYTES = 16;

type Note = (sentence: string) => void;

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

/** Jinx! devices that become one of ours, by their indexes and in the order of their channels. */
interface Group {
  readonly device: DeviceInput;
  readonly indexes: number[];
}

function addressOf(record: Fields): string {
  const address = record.text(AT.address, ADDRESS_BYTES).trim();
  // Windows' address field can leave zeros in front of a number.
  return address === 'NONE' ? '' : address.replace(/(^|\.)0+(?=\d)/g, '$1');
}

function fileOf(record: Fields): string | undefined {
  return record.path(AT.path).split(/[/:]/).findLast(Boolean);
}

function paramsOf(type: string, record: Fields): Record<string, unknown> {
  if (type === 'bitmaps') return { folder: fileOf(record) };
  if (type === 'recorder') return { file: fileOf(record) };
  const file = record.flag(AT.redirect) ? (fileOf(record) ?? `${type}.out`) : '';
  const [address, channels, setting] = [addressOf(record), record.int(AT.channels), record.int(AT.setting)];
  const host = hostParam().safeParse(address).data ?? '';
  const network = { host, port: record.int(AT.port) || undefined, channels, file };
  switch (type) {
    case 'artnet': {
      const universe = setting * 256 + record.int(AT.subNet) * 16 + record.int(AT.universe);
      return { ...network, universe, channelsPerUniverse: channels, sequence: record.int(AT.noSequence) !== 1 };
    }
    case 'sacn': {
      const universe = record.int(AT.universe);
      return { ...network, host: host.startsWith('239.255.') ? '' : host, universe, channelsPerUniverse: channels };
    }
    case 'tpm2net':
      return { ...network, channelsPerPacket: setting > 0 ? Math.min(setting, channels) : undefined };
    case 'opendmx':
    case 'usbpro':
      return { path: address, channels: DMX_CHANNELS };
    default:
      return { path: address, baud: setting || undefined, channels, file };
  }
}

/** Undefined for a record that makes no device that could work. */
function convertDevice(record: Fields, index: number, note: Note): DeviceInput | undefined {
  try {
    const type = record.pick(0, TYPES);
    if (!type) throw new Refusal(`it has the unknown type ${record.int(0)}`);
    const device = validate(deviceSchema, { type, ...paramsOf(type, record) });
    const fault = driverOf(type)!.fault?.(device, { channels: Number(device.channels), channelsPerPixel: 3 });
    if (fault) throw new Refusal(fault);
    return device;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    note(`Device ${index + 1} was left out: ${error.faults[0]}`);
    return undefined;
  }
}

/** In Jinx! a device is one universe. Those that differ only in consecutive universes become one device. */
function groupDevices(devices: readonly (DeviceInput | undefined)[]): Group[] {
  const groups: Group[] = [];
  /** By what the next member of each would be. */
  const open = new Map<string, Group>();
  const universeOf = (index: number): number => Number(devices[index]!.universe ?? 0);
  const indexes = [...devices.keys()].filter((index) => devices[index]).sort((a, b) => universeOf(a) - universeOf(b));
  for (const index of indexes) {
    const device = devices[index]!;
    const key = JSON.stringify(device);
    const group = open.get(key) ?? { device, indexes: [] };
    open.delete(key);
    if (group.indexes.push(index) === 1) groups.push(group);
    if ('universe' in device) open.set(JSON.stringify({ ...device, universe: universeOf(index) + 1 }), group);
  }
  return groups.sort((a, b) => Math.min(...a.indexes) - Math.min(...b.indexes));
}

/** What the user must still do, or should know. */
function adviceFor({ type, host, path, file, folder }: DeviceSpec): string | undefined {
  if (file || folder) {
    const port = path ? `. Its port ${path} is not used` : '';
    return `writes to "${file || folder}" among the files of this box, not to its Windows path${port}`;
  }
  if (path !== undefined) return `was on ${path || 'no port'} in Windows. Choose its serial port on this box`;
  if (host === '') return type === 'sacn' ? 'sends by multicast' : 'has no address. Enter one';
  return undefined;
}

export function convertDevices(records: readonly Fields[], note: Note): ImportedDevices {
  const giveId = nameGiver();
  const placements: (Placement | undefined)[] = records.map(() => undefined);
  const groups = groupDevices(records.map((record, index) => convertDevice(record, index, note)));
  const devices = groups.map(({ device, indexes }): DeviceSpec => {
    const id = giveId(device.type);
    const advice = adviceFor({ id, ...device });
    if (advice) note(`The device "${id}" ${advice}`);
    const { channels } = device;
    if (typeof channels !== 'number') return { id, ...device };
    indexes.forEach((index, place) => {
      placements[index] = { device: id, offset: place * channels, channels };
    });
    return { id, ...device, channels: channels * indexes.length };
  });
  return { devices, placements };
}
