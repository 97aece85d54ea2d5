import type { VNode } from 'preact';

/** Strokes on a grid of 24. */
const ICONS = {
  show: 'M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z',
  scenes: 'M12 4l9 5-9 5-9-5zM3 14l9 5 9-5',
  chases: 'M4 6h16M4 12h8M4 18h8M16 12l5 3-5 3z',
  scripts: 'M8 7l-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14',
  devices: 'M9 3v5M15 3v5M6 8h12v4a6 6 0 0 1-12 0zM12 18v3',
  patch: 'M4 5h13a3.5 3.5 0 0 1 0 7H7a3.5 3.5 0 0 0 0 7h13',
  files: 'M3 6h7l2 2.5h9V19H3z',
  settings: 'M4 7h9M19 7h1M4 17h1M11 17h9M16 4a3 3 0 1 0 .01 0M8 14a3 3 0 1 0 .01 0',
  more: 'M5 11a1 1 0 1 0 .01 0M12 11a1 1 0 1 0 .01 0M19 11a1 1 0 1 0 .01 0',
  help: 'M12 3a9 9 0 1 0 .01 0M9.5 9.5a2.5 2.5 0 1 1 3.8 2.1c-.8.5-1.3 1-1.3 1.9M12 16.8v.1',
  add: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  close: 'M6 6l12 12M18 6L6 18',
  check: 'M5 13l4.5 4.5L19 7',
  edit: 'M4 20l1-5L16 4l4 4L9 19zM14 6l4 4',
  delete: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  up: 'M12 19V5M6 11l6-6 6 6',
  down: 'M12 5v14M6 13l6 6 6-6',
  upload: 'M12 15V4M7 9l5-5 5 5M4 16v4h16v-4',
  download: 'M12 4v11M7 10l5 5 5-5M4 16v4h16v-4',
  play: 'M7 5l12 7-12 7z',
  stop: 'M6 6h12v12H6z',
  record: 'M12 6a6 6 0 1 0 .01 0',
  power: 'M12 3v8M7 6.5a7.5 7.5 0 1 0 10 0',
  strobe: 'M13 3L5 14h6l-1 7 9-11h-6z',
  undo: 'M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-4',
  restart: 'M19 12a7 7 0 1 1-2.6-5.4M17.5 3v4.5H13',
  lower: 'M8 4l4 4 4-4M8 20l4-4 4 4M5 12h14',
  taller: 'M8 8l4-4 4 4M8 16l4 4 4-4M5 12h14',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  paste: 'M9 3h6v4H9zM9 5H5v16h14V5h-4',
  swap: 'M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4',
  search: 'M10.5 4a6.5 6.5 0 1 0 .01 0M15.5 15.5L20 20',
  expand: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  warning: 'M12 4l9.5 16h-19zM12 10v4M12 17v.1',
} as const;

export type IconName = keyof typeof ICONS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}
