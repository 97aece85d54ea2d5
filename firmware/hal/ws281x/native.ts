/** The engine's side of a strip that rpi-ws281x-native drives. That addon blocks and needs root, so a helper runs it. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { Helper } from '../helper/helper.ts';
import { checkShape, encodeShape } from './helper-protocol.ts';
import type { Strip, StripShape } from './ws281x.ts';

const ENDED = 'the WS281x process has ended; retrying';

/** Gives the path of the helper's socket. */
export type FindHelper = () => Promise<string>;

/** The helper that systemd offers, or else a child process that is started when it is first needed. */
export function helperFinder(): FindHelper {
  const helper = new Helper({ name: 'ws281x', nice: -10, mustCleanUp: true });
  return async () => process.env.WALLFLOWER_WS281X_SOCKET || helper.socket();
}

export async function openNativeStrip(
  findHelper: FindHelper,
  shape: StripShape,
  onLost: (error: Error) => void,
): Promise<Strip> {
  checkShape(shape);
  const path = await findHelper();
  const socket = connect(path);
  await once(socket, 'connect').catch(({ code }) => {
    throw new Error(`the WS281x process cannot be reached (${code}); retrying`);
  });
  // An error is followed by `close`.
  socket.on('error', () => {}).on('close', () => onLost(new Error(ENDED)));
  const answers = createInterface({ input: socket })[Symbol.asyncIterator]();

  async function write(bytes: Uint8Array): Promise<void> {
    socket.write(bytes);
    const { value = ENDED } = await answers.next().catch(() => ({ value: ENDED }));
    if (value === '') return;
    socket.destroy();
    throw new Error(value);
  }

  await write(encodeShape(shape));
  return { warnings: [], write, close: async () => void socket.destroy() };
}
