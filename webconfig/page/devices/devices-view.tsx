import './devices.css';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { DeviceSpec } from '../../../firmware/core/driver.ts';
import { type DeviceLayout, layOut } from '../../../firmware/core/patch/layout.ts';
import type { FoundNode } from '../../api.ts';
import { Switch } from '../form/inputs.tsx';
import { describeUniverse } from '../form/universe.ts';
import { command } from '../link/commands.ts';
import { editShow } from '../link/show-edits.ts';
import { show, stateOf } from '../link/store.ts';
import { offerFastPatch } from '../patch/fast-patch-dialog.tsx';
import { go } from '../shell/route.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { useLongList } from '../ui/long-list.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { count } from '../ui/words.ts';
import { DeviceDialog } from './device-dialog.tsx';
import { newDevicesOf, withNode, withoutDevice } from './device-edits.ts';
import { driverOf } from './device-fields.tsx';
import { DeviceStatus } from './device-status.tsx';
import { MatrixCard } from './matrix-card.tsx';
import { ScanDialog } from './scan-dialog.tsx';
import { TestPanel } from './test-panel.tsx';

const output = stateOf('output');

function describe(device: DeviceSpec, { channels }: DeviceLayout): string {
  const { label, schema, wholePicture } = driverOf(device);
  const { universe } = device;
  const isArtNet = schema.properties?.universe?.widget === 'artnet-universe';
  const from = typeof universe === 'number' && `from ${isArtNet ? describeUniverse(universe) : `universe ${universe}`}`;
  const size = wholePicture ? 'the whole picture' : count(channels, 'channel');
  return [label, device.file || device.host || device.path, from, size].filter(Boolean).join(' · ');
}

function DeviceRow({
  device,
  layout,
  onEdit,
}: {
  device: DeviceSpec;
  layout: DeviceLayout;
  onEdit: () => void;
}): VNode {
  const { id } = device;
  const patchIt = (): void => {
    offerFastPatch(id);
    go('patch');
  };
  const remove = async (): Promise<void> => {
    const text = `"${id}" will be gone${layout.blocks.length > 0 ? ', and its part of the patch with it' : ''}.`;
    if (await confirm({ title: 'Remove the device', text, action: 'Remove' })) {
      await editShow((latest) => withoutDevice(latest, id));
    }
  };
  return (
    <li class="device">
      <div class="caption">
        <span>{id}</span>
        <small class="muted">{describe(device, layout)}</small>
        <DeviceStatus id={id} />
      </div>
      <span class="tools">
        <Button kind="plain" icon="edit" label={`Edit ${id}`} onClick={onEdit} />
        <Button kind="plain" icon="delete" label={`Remove ${id}`} onClick={remove} />
      </span>
      {layout.blocks.length === 0 && !driverOf(device).wholePicture && (
        <Note
          tone="warning"
          actions={
            <Button label={`Patch ${id}`} onClick={patchIt}>
              Patch it
            </Button>
          }
        >
          No pixel is patched to this device, so its LEDs stay dark.
        </Note>
      )}
    </li>
  );
}

function AddNodes({ nodes }: { nodes: readonly FoundNode[] }): VNode {
  const add = (): Promise<void> => editShow((latest) => nodes.reduce(withNode, latest));
  const isNew = nodes.some((node) => newDevicesOf(show.value, node).length > 0);
  const [todo, done] = nodes.length > 1 ? ['Add all', 'All added'] : ['Add', 'Added'];
  return (
    <Button icon={isNew ? 'add' : 'check'} disabled={!isNew} onClick={add}>
      {isNew ? todo : done}
    </Button>
  );
}

export function DevicesView(): VNode {
  const wall = show.value;
  const layouts = useMemo(() => layOut(wall), [wall]);
  const { shown, search, more } = useLongList(wall.devices, 'device', ({ id }) => id);
  const [editing, setEditing] = useState<{ origin?: DeviceSpec }>();
  const [isScanning, setScanning] = useState(false);
  const actions = (
    <>
      <Button icon="search" onClick={() => setScanning(true)}>
        Scan
      </Button>
      <Button kind="primary" icon="add" onClick={() => setEditing({})}>
        Add a device
      </Button>
    </>
  );
  return (
    <View title="Devices" actions={actions}>
      <div class="split">
        <Card>
          <Switch
            label="Send to the devices"
            help="Off blacks them out and closes them. The show plays on in the preview."
            value={output.value}
            onChange={(isOn) => command({ output: isOn })}
          />
          <hr />
          {search}
          {wall.devices.length === 0 && (
            <p class="empty">
              No devices yet. The quickest way is to <a href="#/setup">set up the wall</a>.
            </p>
          )}
          <ul class="list" aria-label="Devices">
            {shown.map((device) => (
              <DeviceRow
                key={device.id}
                device={device}
                layout={layouts.get(device.id)!}
                onEdit={() => setEditing({ origin: device })}
              />
            ))}
          </ul>
          {more}
        </Card>
        <div class="stack">
          <MatrixCard />
          <Card title="Test pattern">
            <TestPanel />
          </Card>
        </div>
      </div>
      {editing && <DeviceDialog {...editing} onClose={() => setEditing(undefined)} />}
      {isScanning && (
        <ScanDialog
          offer={(node) => <AddNodes nodes={[node]} />}
          offerAll={(nodes) => <AddNodes nodes={nodes} />}
          onClose={() => setScanning(false)}
        />
      )}
    </View>
  );
}
