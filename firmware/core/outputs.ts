import type { DeviceState } from './driver.ts';
import type { Wall } from './patch/layout.ts';
import type { Picture } from './picture.ts';
import type { TestPattern } from './test-pattern.ts';

/** All devices of the show, as the render loop sees them. Nothing here waits or throws. */
export interface Outputs {
  /** Devices that did not change play on. With `enabled` false they get black and are closed. */
  configure(wall: Wall, enabled: boolean): void;
  /** Draws a test pattern over the master's picture. */
  drawTest(pattern: TestPattern, picture: Picture, seconds: number): void;
  /** Patches the picture and encodes it, ahead of its slot. */
  load(picture: Picture, seconds: number): void;
  /** Sends what was loaded last. */
  send(seconds: number): void;
  devices(): DeviceState[];
  problems(): string[];
  /** Sends black, then closes every device. */
  close(): Promise<void>;
}
