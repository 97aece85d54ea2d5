/** Controls that offer what the box has: fonts, serial ports and cameras. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { request } from '../link/request.ts';
import { filesVersion } from '../link/store.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Button } from '../ui/button.tsx';
import { type Holding, type Option, Select, TextInput } from './inputs.tsx';

/** A name that the list lacks stays in it, so that opening a form changes nothing. */
export function optionsOf(names: readonly string[] | undefined, value: string, none: string): Option<string>[] {
  const isListed = value === '' || names?.includes(value);
  return [
    { value: '', label: none },
    ...(isListed ? [] : [{ value, label: value }]),
    ...(names ?? []).map((name) => ({ value: name, label: name })),
  ];
}

export function FontPicker(props: Holding<string>): VNode {
  const { value: fonts, error } = useFetched(() => request('GET /api/fonts'), [filesVersion.value]);
  return <Select {...props} fault={props.fault ?? error} options={optionsOf(fonts, props.value, 'Default')} />;
}

const ATTACHED = {
  'serial-port': {
    route: 'GET /api/serial-ports',
    placeholder: '/dev/serial/by-id/…',
    none: 'No serial port was found.',
  },
  camera: { route: 'GET /api/cameras', placeholder: '/dev/v4l/by-id/…', none: 'No USB camera was found.' },
} as const;

/** A path can be typed too, for a device that is not plugged in yet. */
export function DevicePicker({
  kind,
  ...props
}: Holding<string> & { required: boolean; kind: keyof typeof ATTACHED }): VNode {
  const { route, placeholder, none } = ATTACHED[kind];
  const [looks, setLooks] = useState(0);
  const { value: found, error } = useFetched(() => request(route), [route, looks]);
  return (
    <div class="stack tight wide">
      <TextInput {...props} fault={props.fault ?? error} placeholder={placeholder} />
      <div class="row">
        {found?.length === 0 && <small class="help">{none}</small>}
        {found?.map(({ path, label }) => (
          <Button key={path} pressed={path === props.value} onClick={() => props.onChange(path)}>
            {label}
          </Button>
        ))}
        <Button kind="plain" icon="search" onClick={() => setLooks(looks + 1)}>
          Look again
        </Button>
      </div>
    </div>
  );
}
