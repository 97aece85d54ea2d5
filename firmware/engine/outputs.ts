import type { Clock } from '../core/clock.ts';
import type { Outputs } from '../core/outputs.ts';

export interface OutputOptions {
  readonly boxId: string;
  readonly dataDir: string;
  readonly clock: Clock;
}

/** Lists the devices without opening any. */
export function createOutputs(_options: OutputOptions): Outputs {
  let ids: string[] = [];
  return {
    configure({ devices }) {
      ids = devices.map(({ id }) => id);
    },
    drawTest() {},
    load() {},
    send() {},
    devices: () => ids.map((id) => ({ id, status: 'off', error: null })),
    problems: () => [],
    close: async () => {},
  };
}
