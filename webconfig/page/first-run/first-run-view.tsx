import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { DeviceSpec } from '../../../firmware/core/driver.ts';
import type { Show } from '../../../firmware/core/show.ts';
import { resizeMatrix } from '../../../firmware/show/edits.ts';
import type { FoundNode } from '../../api.ts';
import { DeviceFields, inFieldWords, newDevice } from '../devices/device-fields.tsx';
import { DeviceStatus } from '../devices/device-status.tsx';
import { ScanDialog } from '../devices/scan-dialog.tsx';
import { TestPanel } from '../devices/test-panel.tsx';
import { Form } from '../form/form.tsx';
import { command } from '../link/commands.ts';
import { editShow, isSame } from '../link/show-edits.ts';
import { declarations, show } from '../link/store.ts';
import { colorKeys, PLAIN_BLOCK } from '../patch/fast-patch-dialog.tsx';
import { WiringPicker } from '../patch/wiring-picker.tsx';
import { go } from '../shell/route.ts';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { Cancelled } from '../ui/toast.tsx';
import { useSubmit } from '../ui/use-submit.ts';
import { count } from '../ui/words.ts';

const DEVICE_ID = 'wall';

/** Trying again replaces the last try without a question. Any other devices and patch are somebody's work. */
async function checkReplaceable({ devices, patch }: Show, lastTry: Show | undefined): Promise<void> {
  if (devices.length === 0 || isSame([devices, patch], [lastTry?.devices, lastTry?.patch])) return;
  const text = `This show has ${count(devices.length, 'device')} already. Setting up replaces all devices and the patch.`;
  if (!(await confirm({ title: 'Replace the devices', text, action: 'Replace' }))) throw new Cancelled();
}

function Check(): VNode {
  const finish = async (): Promise<void> => {
    if (await command({ test: null })) go('show');
  };
  return (
    <Card title="4. Compare">
      <DeviceStatus id={DEVICE_ID} />
      <TestPanel />
      <p>If the wall differs, change the wiring or the colour order and light it again.</p>
      <Button kind="primary" icon="check" onClick={finish}>
        It looks right
      </Button>
    </Card>
  );
}

/** From a blank box to a lit wall, on one page. */
export function FirstRunView(): VNode {
  const [size, setSize] = useState(() => ({ width: show.value.matrix.width, height: show.value.matrix.height }));
  const [device, setDevice] = useState(() => newDevice(DEVICE_ID));
  const [block, setBlock] = useState(PLAIN_BLOCK);
  const [isScanning, setScanning] = useState(false);
  const [lastTry, setLastTry] = useState<Show>();
  const check = useRef<HTMLDivElement>(null);
  const { isBusy, error, submit } = useSubmit(async () => {
    await editShow(async (latest) => {
      await checkReplaceable(latest, lastTry);
      const master = { ...latest.master, output: true };
      return { ...resizeMatrix(latest, size), master, devices: [device], patch: [{ ...block, device: DEVICE_ID }] };
    }).catch((failure) => Promise.reject(inFieldWords(failure, device)));
    setLastTry(show.value);
    await command({ on: true, test: { pattern: 'corners' } });
    // By itself, as a box that was started with --no-output refuses it.
    await command({ output: true });
    check.current?.scrollIntoView({ behavior: 'smooth', block: 'nearest' });
  });
  const changeDevice = (changed: DeviceSpec): void => {
    // Nearly all strips of this family take green first.
    if (changed.type === 'ws281x' && device.type !== 'ws281x') setBlock({ ...block, order: 'GRB' });
    setDevice(changed);
  };
  const take = (node: FoundNode): void => {
    setDevice({ ...node.devices[0]!, channels: undefined, id: DEVICE_ID });
    setScanning(false);
  };
  const scan = (
    <Button kind="plain" icon="search" onClick={() => setScanning(true)}>
      Scan
    </Button>
  );
  return (
    <View title="Set up the wall">
      <div class="split">
        <form class="stack" onSubmit={submit}>
          <Card title="1. How many pixels?">
            <div class="pair">
              <Form schema={declarations.value.matrix} only={['width', 'height']} value={size} onChange={setSize} />
            </div>
          </Card>
          <Card title="2. What drives them?" actions={scan}>
            <DeviceFields onlyPatched device={device} onChange={changeDevice} />
          </Card>
          <Card title="3. How does the cable run?">
            <WiringPicker label="Wiring" value={block} onChange={(wiring) => setBlock({ ...block, ...wiring })} />
            <Form schema={declarations.value.patchBlock} only={colorKeys(block)} value={block} onChange={setBlock} />
          </Card>
          {error && <Note tone="error">{error}</Note>}
          <Button submit kind={lastTry ? undefined : 'primary'} disabled={isBusy}>
            {lastTry ? 'Light it again' : 'Light the wall'}
          </Button>
        </form>
        <div ref={check} class="follows">
          {lastTry && <Check />}
        </div>
      </div>
      {isScanning && (
        <ScanDialog
          offer={(node) => node.devices.length > 0 && <Button onClick={() => take(node)}>Use</Button>}
          onClose={() => setScanning(false)}
        />
      )}
    </View>
  );
}
