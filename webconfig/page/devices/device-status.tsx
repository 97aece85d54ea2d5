import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import type { DeviceState } from '../../../firmware/core/driver.ts';
import { state } from '../link/store.ts';

const STATUS_WORDS: Record<DeviceState['status'], string> = {
  ok: 'Sending',
  connecting: 'Connecting',
  error: 'Fault',
  off: 'Off',
};

const stateById = computed(() => new Map(state.value.devices.map((device) => [device.id, device])));

/** How a device is doing at this moment, and why not better. */
export function DeviceStatus({ id }: { id: string }): VNode | null {
  const device = stateById.value.get(id);
  if (!device) return null;
  const { status, error, fps, reachableFps, amps, limited } = device;
  const facts = [
    `${fps} fps`,
    reachableFps !== null && `its line allows ${Number(reachableFps.toFixed(1))}`,
    amps !== null && `about ${amps.toFixed(1)} A`,
    limited && 'dimmed by its power limit',
  ];
  return (
    <small>
      <span class={`status ${status}`}>{STATUS_WORDS[status]}</span>
      {status === 'ok' && <span class="muted"> · {facts.filter(Boolean).join(' · ')}</span>}
      {error && <span class="fault"> · {error}</span>}
    </small>
  );
}
