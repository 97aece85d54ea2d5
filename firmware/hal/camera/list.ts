import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

/** A USB camera has a second device, for metadata. The Pi's own codecs are video devices too, but have no such name. */
const PICTURE_DEVICE = /^(?:usb-)?(.+)-video-index0$/;

/** The cameras that are plugged in, by the paths that survive replugging. */
export async function listCameras(folder = '/dev/v4l/by-id'): Promise<{ path: string; label: string }[]> {
  const names = await readdir(folder).catch((): string[] => []);
  return names.sort().flatMap((name) => {
    const label = PICTURE_DEVICE.exec(name)?.[1]?.replaceAll('_', ' ');
    return label ? [{ path: join(folder, name), label }] : [];
  });
}
