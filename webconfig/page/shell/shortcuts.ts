/** The function keys of Jinx!. A browser may keep F11 and F12 for itself. */
import { type Signal, signal } from '@preact/signals';
import { isGuest } from '../link/store.ts';
import { isRecorderOpen } from '../show/recorder.tsx';
import { showsFps } from '../show/show-view.tsx';
import { go, isAlone, route } from './route.ts';

export const isHelpOpen = signal(false);

interface Shortcut {
  readonly key: string;
  readonly label: string;
  readonly forGuests?: boolean;
  run(): void;
}

const toggle = (flag: Signal<boolean>) => (): void => {
  flag.value = !flag.value;
};
const toggleView = (view: string) => (): void => go(route.value === view ? '' : view);

let outputWindow: Window | null = null;

function toggleOutputWindow(): void {
  if (outputWindow?.closed === false) outputWindow.close();
  else outputWindow = open('/output', 'output', 'popup');
}

export const SHORTCUTS: readonly Shortcut[] = [
  { key: 'F1', label: 'This help', forGuests: true, run: toggle(isHelpOpen) },
  { key: 'F2', label: 'Scenes', run: toggleView('scenes') },
  { key: 'F3', label: 'Chases', run: toggleView('chases') },
  { key: 'F4', label: 'Recorder', run: toggle(isRecorderOpen) },
  {
    key: 'F9',
    label: 'The picture in a window of its own',
    forGuests: true,
    run: toggleOutputWindow,
  },
  { key: 'F11', label: 'Show mode alone', run: () => go(isAlone.value ? 'show' : 'stage') },
  { key: 'F12', label: 'Frame rate', forGuests: true, run: toggle(showsFps) },
];

export function isAllowed({ forGuests = false }: Shortcut): boolean {
  return forGuests || !isGuest.value;
}

export function takeShortcut(event: KeyboardEvent): void {
  const shortcut = SHORTCUTS.find(({ key }) => key === event.key);
  const isPlain = !(event.ctrlKey || event.altKey || event.metaKey || event.shiftKey || event.defaultPrevented);
  if (!shortcut || !isPlain || !isAllowed(shortcut)) return;
  event.preventDefault();
  // Leaving the view would close its dialog, with whatever was typed there.
  const wouldLoseInput = document.querySelector('dialog') && !shortcut.forGuests && !isRecorderOpen.value;
  if (!wouldLoseInput) shortcut.run();
}
