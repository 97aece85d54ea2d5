/**
 * serialport opens and sets up the port. Reading and writing use its file descriptor, which never blocks: the package's
 * own calls need a worker thread each, spin on a port that has hung up, and forget a waiting read when a write waits.
 */
import { readSync, writeSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { listPorts, stablePathOf } from './ports.ts';
import type { Serial, SerialLine, SerialOptions } from './serial.ts';

/** How often a full buffer is tried again. Its 4 KB last longer than this even at 4,000,000 baud. */
const FULL_RETRY_MS = 5;

/** The part of serialport's Linux binding that is used here. */
interface Port {
  readonly fd: number | null;
  readonly poller: { once(event: 'readable', callback: (error: Error | null) => void): void };
  set(lines: { brk: boolean; rts: boolean; dtr: boolean }): Promise<void>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

const unplugged = (path: string): Error => new Error(`${path} is unplugged; retrying`);
const wouldBlock = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EAGAIN';

/** serialport passes on only the text of the system's error. */
function explainOpenError({ message }: Error, { path, baud }: SerialOptions): Error {
  if (/No such|Input\/output/.test(message)) return unplugged(path);
  if (/denied|not permitted/.test(message)) return new Error(`${path} may not be opened; join the group dialout`);
  if (/lock port|busy/.test(message)) return new Error(`${path} is in use by another device or program; retrying`);
  if (/Inappropriate ioctl/.test(message)) return new Error(`${path} is not a serial port`);
  if (/baud/.test(message)) return new Error(`${path} cannot run at ${baud} baud; choose another rate`);
  return new Error(`${path} cannot be opened: ${message}`);
}

async function openPort(options: SerialOptions): Promise<Port> {
  const { path, baud, stopBits = 1 } = options;
  if (path === '') throw new Error('it has no serial port; choose one');
  if (/^COM\d+$/i.test(path)) throw new Error(`${path} is a Windows name; choose the port that it has on this box`);
  const file = await stat(path).catch(() => undefined);
  if (!file) throw unplugged(path);
  if (!file.isCharacterDevice()) throw new Error(`${path} is not a serial port`);
  const serialport = await import('serialport').catch(() => undefined);
  if (!serialport) throw new Error('the package serialport is not installed; install Wallflower again');
  try {
    return (await serialport.SerialPort.binding.open({ path, baudRate: baud, stopBits })) as unknown as Port;
  } catch (error) {
    throw explainOpenError(error as Error, options);
  }
}

function keepReading(port: Port, { path, onData, onLost }: SerialOptions, isOpen: () => boolean): void {
  const buffer = new Uint8Array(4096);
  const readSome = (): number | undefined => {
    try {
      // A port that has hung up reads as empty.
      return readSync(port.fd!, buffer) || undefined;
    } catch (error) {
      return wouldBlock(error) ? 0 : undefined;
    }
  };
  const read = (error: Error | null): void => {
    if (!isOpen()) return;
    const count = error ? undefined : readSome();
    if (count === undefined) {
      onLost(unplugged(path));
      return;
    }
    port.poller.once('readable', read);
    if (count > 0) onData?.(buffer.subarray(0, count));
  };
  port.poller.once('readable', read);
}

async function open(options: SerialOptions): Promise<SerialLine> {
  const { path } = options;
  const stablePath = await stablePathOf(path);
  const port = await openPort(options);
  let isOpen = true;
  keepReading(port, options, () => isOpen);
  return {
    stablePath,
    async write(bytes) {
      for (let at = 0; at < bytes.length && isOpen; ) {
        try {
          at += writeSync(port.fd!, bytes, at);
        } catch (error) {
          if (!wouldBlock(error)) throw unplugged(path);
          await sleep(FULL_RETRY_MS);
        }
      }
    },
    async setBreak(on) {
      try {
        if (on) await port.drain();
        await port.set({ brk: on, rts: false, dtr: true });
      } catch (error) {
        const cannot = /Inappropriate ioctl|not supported|Invalid/.test(String(error));
        throw cannot ? new Error(`${path} cannot send a DMX break; use an adapter with an FTDI chip`) : unplugged(path);
      }
    },
    async close() {
      if (!isOpen) return;
      isOpen = false;
      // Closing would otherwise wait up to 30 seconds for a device that takes no data.
      await port.flush().catch(() => {});
      await port.close().catch(() => {});
    },
  };
}

export const linuxSerial: Serial = { open, list: () => listPorts() };
