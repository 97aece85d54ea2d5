/**
 * Text is drawn by a process of its own, the press. Loading Skia or a font therefore delays no frame, a damaged font
 * cannot end the engine, and the memory is given back while the press rests. Each request has its own connection.
 */
import { connect } from 'node:net';
import { deserialize, serialize } from 'node:v8';
import { Helper } from '../../hal/helper/helper.ts';
import type { TextAnswer, TextRequest } from './protocol.ts';

const LONGEST_WAIT_MS = 30_000;

const press = new Helper({
  name: 'press',
  nice: 5,
  nodeFlags: ['--max-semi-space-size=1', '--v8-pool-size=1', '--expose-gc'],
  // Without the fonts of the system, a show looks the same on every box.
  env: { DISABLE_SYSTEM_FONTS_LOAD: '1' },
});

/** Gives nothing if the press ended or hung. */
export async function askPress(request: TextRequest): Promise<TextAnswer | undefined> {
  const deadline = setTimeout(restPress, LONGEST_WAIT_MS);
  try {
    const socket = connect(await press.socket()).end(serialize(request));
    return deserialize(Buffer.concat(await socket.toArray()));
  } catch {
    restPress();
    return undefined;
  } finally {
    clearTimeout(deadline);
  }
}

export function restPress(): void {
  press.stop();
}
