import type { VNode } from 'preact';
import type { DeviceSpec } from '../../../firmware/core/driver.ts';
import type { Declarations } from '../../api.ts';
import { Form } from '../form/form.tsx';
import { Select } from '../form/inputs.tsx';
import { defaultsOf } from '../form/schema.ts';
import { declarations } from '../link/store.ts';

type Driver = Declarations['drivers'][number];

export function driverOf({ type }: DeviceSpec): Driver {
  return declarations.value.drivers.find((driver) => driver.type === type)!;
}

export function newDevice(id: string, driver = declarations.value.drivers[0]!): DeviceSpec {
  return { id, type: driver.type, ...defaultsOf(driver.schema) };
}

interface Props {
  readonly device: DeviceSpec;
  readonly onChange: (device: DeviceSpec) => void;
  /** Keeps to the types that drive LEDs through a patch. */
  readonly onlyPatched?: boolean;
}

/** A device's type, and the parameters that its driver declares. */
export function DeviceFields({ device, onChange, onlyPatched }: Props): VNode {
  const driver = driverOf(device);
  const offered = declarations.value.drivers.filter(({ wholePicture }) => !(onlyPatched && wholePicture));
  const switchTo = (chosen: Driver): void => {
    // Where the device is stays true under another protocol. Its port and universe do not.
    const kept = ['host', 'path'].filter((key) => device[key] && chosen.schema.properties?.[key]);
    onChange({ ...newDevice(device.id, chosen), ...Object.fromEntries(kept.map((key) => [key, device[key]])) });
  };
  return (
    <>
      <Select
        label="Type"
        help={driver.description}
        value={driver}
        options={offered.map((value) => ({ value, label: value.label }))}
        onChange={switchTo}
      />
      <Form key={driver.type} schema={driver.schema} value={device} onChange={onChange} />
    </>
  );
}

/** Puts the label of a field in place of its JSON path, in a refusal that concerns this device. */
export function inFieldWords(error: unknown, device: DeviceSpec): unknown {
  if (!(error instanceof Error)) return error;
  const { properties } = driverOf(device).schema;
  error.message = error.message.replace(/^devices\[\d+\](?:\.(\w+))?: /gm, (_, key?: string) =>
    key ? `${properties?.[key]?.title ?? 'Name'}: ` : '',
  );
  return error;
}
