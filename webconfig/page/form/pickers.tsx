/** Controls that offer what the box has: fonts and serial ports. */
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

/** A path can be typed too, for an adapter that is not plugged in yet. */
export function SerialPortPicker(props: Holding<string> & { required: boolean }): VNode {
  const [looks, setLooks] = useState(0);
  const { value: ports, error } = useFetched(() => request('GET /api/serial-ports'), [looks]);
  return (
    <div class="stack tight wide">
      <TextInput {...props} fault={props.fault ?? error} placeholder="/dev/serial/by-id/…" />
      <div class="row">
        {ports?.length === 0 && <small class="help">No serial port was found.</small>}
        {ports?.map(({ path, label }) => (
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
