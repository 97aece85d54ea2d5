import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { TextInput } from '../form/inputs.tsx';
import { request } from '../link/request.ts';
import { stateOf } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { toast } from '../ui/toast.tsx';

export const isRecorderOpen = signal(false);
export const recording = stateOf('record');

export async function stopRecording(): Promise<void> {
  const name = recording.value;
  await request('POST /api/command', { body: { record: null } });
  toast(`${name} is now under Files.`);
}

function suggestName(): string {
  const now = new Date();
  const parts = [now.getMonth() + 1, now.getDate(), now.getHours(), now.getMinutes(), now.getSeconds()];
  const [month, day, ...time] = parts.map((part) => String(part).padStart(2, '0'));
  return `recording-${now.getFullYear()}-${month}-${day}-${time.join('')}.jnr`;
}

export function RecorderDialog(): VNode {
  const [name, setName] = useState(suggestName);
  const close = (): void => {
    isRecorderOpen.value = false;
  };
  if (recording.value) {
    return (
      <Dialog title="Recorder" action="Stop recording" onSubmit={stopRecording} onClose={close}>
        <p>The wall's picture is being recorded to {recording.value}.</p>
      </Dialog>
    );
  }
  const record = `${name.trim().replace(/\.jnr$/i, '')}.jnr`;
  const help = 'It takes all that the wall shows, with your moves of the faders. A generator can play it back.';
  return (
    <Dialog
      title="Recorder"
      action="Start recording"
      onSubmit={() => request('POST /api/command', { body: { record } })}
      onClose={close}
    >
      <TextInput label="File name" help={help} required value={name} onChange={setName} />
    </Dialog>
  );
}
