import type { VNode } from 'preact';
import { driverOf } from '../devices/device-fields.tsx';
import { Select } from '../form/inputs.tsx';
import { show } from '../link/store.ts';

/** The ids of the devices that take a patch. */
export function patchableDevices(): string[] {
  return show.value.devices.filter((device) => !driverOf(device).wholePicture).map(({ id }) => id);
}

export function DeviceSelect(props: { value: string | undefined; onChange: (id: string | undefined) => void }): VNode {
  return <Select label="Device" options={patchableDevices().map((id) => ({ value: id, label: id }))} {...props} />;
}
