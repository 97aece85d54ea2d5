import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { startProgram } from './rig.ts';

/** On the clock that all processes of this machine share. */
export const nowMs = () => Number(process.hrtime.bigint()) / 1e6;

/** Runs a script of this folder. */
export function startScript(name, args) {
  return startProgram(process.execPath, [fileURLToPath(new URL(name, import.meta.url)), ...args.map(String)], {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
}

/** A receiver with two ports. `take` gives the times at which frames have arrived on each since the last call. */
export async function startReceiver() {
  const child = startScript('receiver.js', []);
  const [ports] = await once(child, 'message');
  return {
    pid: child.pid,
    ports,
    async take() {
      child.send('take');
      return (await once(child, 'message'))[0];
    },
  };
}

/** The matrix, device and patch of a show that sends sACN to a port of this machine. */
export function sacnWall(matrix, port) {
  return {
    matrix,
    devices: [{ id: 'wall', type: 'sacn', host: '127.0.0.1', port, universe: 1 }],
    patch: [{ snake: true, order: 'GRB' }],
  };
}
