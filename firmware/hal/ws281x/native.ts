/** The engine's side of a strip that rpi-ws281x-native drives. That addon blocks and needs root, so a helper runs it. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { entryPath } from '../package-paths.ts';
import { checkShape, encodeShape } from './helper-protocol.ts';
import type { Strip, StripShape } from './ws281x.ts';

const ENDED = 'the WS281x process has ended; retrying';

/** Gives the path of the helper's socket. */
export type FindHelper = () => Promise<string>;

/** The helper that systemd offers, or else a child process that is started when it is first needed. */
export function helperFinder(entry = entryPath('ws281x')): FindHelper {
  let child: Promise<string> | undefined;
  return async () => {
    const offered = process.env.WALLFLOWER_WS281X_SOCKET;
    if (offered) return offered;
    child ??= new Promise((resolve, reject) => {
      const helper = fork(entry, { execArgv: [] }).once('message', resolve);
      const ended = (): void => {
        child = undefined;
        reject(new Error(ENDED));
      };
      helper.once('exit', ended).once('error', ended);
    });
    return child;
  };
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
