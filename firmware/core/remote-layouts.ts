/** What each channel of a remote steers, in order. */
export const REMOTE_LAYOUTS = {
  four: ['scene', 'chase', 'brightness', 'strobe'],
  seven: ['left', 'right', 'chase', 'mix', 'crossfader', 'strobe', 'brightness'],
} as const;

export type RemoteControl = (typeof REMOTE_LAYOUTS)[keyof typeof REMOTE_LAYOUTS][number];
