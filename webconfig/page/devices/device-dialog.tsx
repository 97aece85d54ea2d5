import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DeviceSpec } from '../../../firmware/core/driver.ts';
import { nameGiver } from '../../../firmware/show/name-giver.ts';
import { TextInput } from '../form/inputs.tsx';
import { checkUnchanged, editShow } from '../link/show-edits.ts';
import { show } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { withDevice } from './device-edits.ts';
import { DeviceFields, inFieldWords, newDevice } from './device-fields.tsx';

/** Edits `origin`, or without it adds a device. */
export function DeviceDialog({ origin, onClose }: { origin?: DeviceSpec; onClose: () => void }): VNode {
  const [device, setDevice] = useState(
    () => origin ?? newDevice(nameGiver(show.value.devices.map(({ id }) => id))('wall')),
  );
  const save = (): Promise<void> =>
    editShow(async (latest) => {
      const now = latest.devices.find(({ id }) => id === origin?.id);
      if (origin) await checkUnchanged(`The device "${origin.id}"`, origin, now);
      return withDevice(latest, { ...device, id: device.id.trim() }, origin?.id);
    }).catch((error) => Promise.reject(inFieldWords(error, device)));
  return (
    <Dialog title={origin ? 'Edit the device' : 'Add a device'} action="Save" onSubmit={save} onClose={onClose}>
      <TextInput label="Name" required value={device.id} onChange={(id) => setDevice({ ...device, id })} />
      <DeviceFields device={device} onChange={setDevice} />
    </Dialog>
  );
}
