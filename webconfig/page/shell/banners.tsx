import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { command } from '../link/commands.ts';
import { isGuest, isOnline, show, state, stateOf } from '../link/store.ts';
import { recording, stopRecording } from '../show/recorder.tsx';
import { Button } from '../ui/button.tsx';
import { Note } from '../ui/parts.tsx';
import { Problems } from './problems.tsx';
import { route } from './route.ts';

/** These have the test pattern's switch among their own controls. */
const TESTING_VIEWS = ['patch', 'devices', 'setup'];

const output = stateOf('output');
const isTesting = computed(() => state.value.test !== null);

/** Whatever explains why the wall does not show what one would expect. They stand above every view. */
export function Banners(): VNode | null {
  if (!isOnline.value) {
    return (
      <div class="offline" role="alert">
        No connection to the box. Trying again…
      </div>
    );
  }
  if (isGuest.value) return null;
  return (
    <>
      {recording.value && (
        <Note actions={<Button onClick={stopRecording}>Stop recording</Button>}>Recording to {recording.value}</Note>
      )}
      {isTesting.value && !TESTING_VIEWS.includes(route.value) && (
        <Note actions={<Button onClick={() => command({ test: null })}>End the test</Button>}>
          The wall shows a test pattern.
        </Note>
      )}
      {!output.value && show.value.devices.length > 0 && (
        <Note actions={<Button onClick={() => command({ output: true })}>Start output</Button>}>
          Output is off, so nothing is sent to the LEDs.
        </Note>
      )}
      <Problems />
    </>
  );
}
