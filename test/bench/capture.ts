/** When frames are on the wire, by the kernel's time stamps. A receiving process adds its own wait for a processor. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { hasProgram, scratchDir, startProgram } from './rig.ts';

/** Past the 8 bytes of the UDP header. */
const SACN_UNIVERSE_AT = 8 + 113;

/**
 * Captures on these loopback ports. The result ends that, and gives the times of each port's frames in milliseconds.
 * There is none without Wireshark's programs, or without the right to capture.
 */
export async function startCapture(ports) {
  if (!['dumpcap', 'tshark'].every(hasProgram)) return undefined;
  const file = join(scratchDir(), 'frames.pcapng');
  const filter = `udp[${SACN_UNIVERSE_AT}:2] = 1 and (${ports.map((port) => `dst port ${port}`).join(' or ')})`;
  const child = startProgram('dumpcap', ['-q', '-i', 'lo', '-f', filter, '-w', file], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let isCapturing = false;
  for await (const line of createInterface({ input: child.stderr })) {
    isCapturing = line.startsWith('File:');
    if (isCapturing) break;
  }
  if (!isCapturing) return undefined;
  child.stderr.resume();
  return async () => {
    child.kill();
    await once(child, 'exit');
    const fields = ['-T', 'fields', '-e', 'udp.dstport', '-e', 'frame.time_relative'];
    const rows = execFileSync('tshark', ['-r', file, ...fields], { encoding: 'utf8', stdio: 'pipe' })
      .trim()
      .split('\n')
      .map((line) => line.split('\t').map(Number));
    return ports.map((port) => rows.filter(([to]) => to === port).map(([, seconds]) => seconds * 1000));
  };
}
