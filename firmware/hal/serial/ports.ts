import { readdir, realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { SerialPortInfo } from './serial.ts';

/** The device behind each link of a folder whose name fits. */
async function linksIn(folder: string, fits = /./): Promise<Map<string, string>> {
  const names = (await readdir(folder).catch((): string[] => [])).filter((name) => fits.test(name)).sort();
  const links = new Map<string, string>();
  for (const name of names) {
    const device = await realpath(join(folder, name)).catch(() => undefined);
    if (device && !links.has(device)) links.set(device, join(folder, name));
  }
  return links;
}

/**
 * The stable name of each port, by its device file. A USB adapter goes by its maker and serial number. Adapters without
 * a number share one such name, so as soon as one is left without, all go by the socket that they are plugged into.
 */
async function stableNames(dev: string): Promise<Map<string, string>> {
  const byId = await linksIn(join(dev, 'serial', 'by-id'));
  const bySocket = await linksIn(join(dev, 'serial', 'by-path'));
  const areDistinct = [...bySocket.keys()].every((device) => byId.has(device));
  const usb = areDistinct ? byId : new Map([...byId, ...bySocket]);
  return new Map([...usb, ...(await linksIn(dev, /^serial\d$/))]);
}

export async function listPorts(dev = '/dev'): Promise<SerialPortInfo[]> {
  return [...(await stableNames(dev))].map(([device, path]) => {
    const name = basename(path)
      .replace(/^usb-|-if\d+(-port\d+)?$/g, '')
      .replaceAll('_', ' ');
    return { path, label: `${name} (${basename(device)})` };
  });
}

/** USB ports are numbered in the order in which they are found, which differs from one start to the next. */
export async function stablePathOf(path: string, dev = '/dev'): Promise<string | undefined> {
  return /^tty(USB|ACM)\d+$/.test(basename(path)) ? (await stableNames(dev)).get(path) : undefined;
}
