import type { VNode } from 'preact';
import { ChasesView } from '../chases/chases-view.tsx';
import { DevicesView } from '../devices/devices-view.tsx';
import { FilesView } from '../files/files-view.tsx';
import { FirstRunView } from '../first-run/first-run-view.tsx';
import { PatchView } from '../patch/patch-view.tsx';
import { ScenesView } from '../scenes/scenes-view.tsx';
import { ScriptsView } from '../scripts/scripts-view.tsx';
import { SettingsView } from '../settings/settings-view.tsx';
import { ShowView } from '../show/show-view.tsx';
import type { IconName } from '../ui/icon.tsx';

export interface ViewEntry {
  readonly route: string;
  readonly label: string;
  /** Only a view with an icon is in the menu. */
  readonly icon?: IconName;
  readonly component: () => VNode;
  /** What F1 says. */
  readonly help: string;
}

/** The first is the home page. */
export const VIEWS: readonly [ViewEntry, ...ViewEntry[]] = [
  {
    route: 'show',
    label: 'Show',
    icon: 'show',
    component: ShowView,
    help: 'Tap a scene or a chase to play it, and a running chase to stop it. A half scene goes on the left or the right side of the crossfader. The master controls apply to whatever plays.',
  },
  {
    route: 'scenes',
    label: 'Scenes',
    icon: 'scenes',
    component: ScenesView,
    help: 'A scene is one generator, or up to 16 joined by mixers. Choose a part to change it. The wall shows each change at once, but the scene is stored only when you save it.',
  },
  {
    route: 'chases',
    label: 'Chases',
    icon: 'chases',
    component: ChasesView,
    help: 'A chase is a list of steps. Each starts a scene, sets the strobe or moves the crossfader, and then waits for its duration. A step of 0 seconds takes place together with the next.',
  },
  {
    route: 'devices',
    label: 'Devices',
    icon: 'devices',
    component: DevicesView,
    help: 'A device is one destination for channels: a network node, a serial adapter or a strip on the box. It is as long as its patch needs, over as many universes as that takes.',
  },
  {
    route: 'patch',
    label: 'Patch',
    icon: 'patch',
    component: PatchView,
    help: 'The patch says which LED shows which pixel. Tap a pixel, or drag over an area with the mouse. With the grid in focus, the arrow keys move, Shift extends the area, and + and - zoom.',
  },
  {
    route: 'scripts',
    label: 'Scripts',
    icon: 'scripts',
    component: ScriptsView,
    help: 'Scripts are written in Jinx!Script and checked as you type. Ctrl+S saves, and Ctrl+Enter saves and plays. To leave the editor by keyboard, press Esc and then Tab.',
  },
  {
    route: 'files',
    label: 'Files',
    icon: 'files',
    component: FilesView,
    help: 'Load a show from Wallflower or Jinx!, upload the scripts, images, videos and fonts that it plays, or keep all of it as one backup.',
  },
  {
    route: 'settings',
    label: 'Settings',
    icon: 'settings',
    component: SettingsView,
    help: 'How this box is controlled, and who may use it.',
  },
  {
    route: 'setup',
    label: 'Set up the wall',
    component: FirstRunView,
    help: 'This makes one device and patches the whole matrix to it. For tiles, odd shapes or several devices, go on under Devices and Patch.',
  },
];
