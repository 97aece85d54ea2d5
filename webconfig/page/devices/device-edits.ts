/** Edits to the devices. The patch follows them. */
import type { DeviceSpec } from '../../../firmware/core/driver.ts';
import { nameKey, type Show } from '../../../firmware/core/show.ts';
import { nameGiver } from '../../../firmware/show/name-giver.ts';
import type { FoundNode } from '../../api.ts';

/** In place of the device `replaced`, or else at the end. */
export function withDevice(show: Show, device: DeviceSpec, replaced?: string): Show {
  if (show.devices.some(({ id }) => id !== replaced && nameKey(id) === nameKey(device.id))) {
    throw new Error(`The name "${device.id}" is taken. Choose another.`);
  }
  const index = show.devices.findIndex(({ id }) => id === replaced);
  return {
    ...show,
    devices: index < 0 ? [...show.devices, device] : show.devices.with(index, device),
    patch: show.patch.map((block) => (block.device === replaced ? { ...block, device: device.id } : block)),
  };
}

export function withoutDevice(show: Show, removed: string): Show {
  return {
    ...show,
    devices: show.devices.filter(({ id }) => id !== removed),
    patch: show.patch.filter(({ device }) => device !== removed),
  };
}

/** What a scan found at this node and the show does not have yet. */
export function newDevicesOf(show: Show, node: FoundNode): DeviceSpec[] {
  const giveName = nameGiver(show.devices.map(({ id }) => id));
  const isKnown = (found: FoundNode['devices'][number]): boolean =>
    show.devices.some((device) => ['type', 'host', 'universe'].every((key) => device[key] === found[key]));
  return node.devices
    .filter((found) => !isKnown(found))
    .map((found) => ({ ...found, id: giveName(node.name.trim() || node.host) }));
}

export function withNode(show: Show, node: FoundNode): Show {
  return { ...show, devices: [...show.devices, ...newDevicesOf(show, node)] };
}
