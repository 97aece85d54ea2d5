/** The part of the data partition that belongs to the system. The image's configuration points into it. */
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ignoreMissing, syncFolder } from '../../firmware/show/store/durable.ts';
import { networkProfiles } from './network.ts';
import type { Options } from './options.ts';

const DEFAULT_HOST_NAME = 'wallflower';

/** Writes only what differs, and keeps no previous copy, which NetworkManager would take for another profile. */
async function put(path: string, text: string | undefined): Promise<void> {
  if (text === (await readFile(path, 'utf8').catch(ignoreMissing))) return;
  const folder = dirname(path);
  await mkdir(folder, { recursive: true });
  if (text === undefined) {
    await rm(path);
  } else {
    const fresh = join(folder, '.new');
    const handle = await open(fresh, 'w', 0o600);
    await handle.writeFile(text);
    await handle.sync().finally(() => handle.close());
    await rename(fresh, path);
  }
  await syncFolder(folder);
}

export async function writeSystemFiles(folder: string, options: Options, accessPointName: string): Promise<void> {
  const line = (value: string | undefined): string | undefined => value && `${value}\n`;
  await put(join(folder, 'hostname'), line(options['host name'] ?? DEFAULT_HOST_NAME));
  await put(join(folder, 'wifi-country'), line(options['wifi country']));
  await put(join(folder, 'authorized_keys'), line(options['ssh key']));
  for (const [name, text] of Object.entries(networkProfiles(options, accessPointName))) {
    await put(join(folder, 'network', name), text);
  }
}
