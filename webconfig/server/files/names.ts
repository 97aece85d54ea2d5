/** Keeps a name that came from outside within its folder. */
import type { Stats } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '../../../firmware/core/errors.ts';
import { foldName } from '../../../firmware/core/fold-name.ts';
import { ignoreMissing } from '../../../firmware/show/store/durable.ts';

const LONGEST_PART_BYTES = 255;
const DEEPEST = 8;

function faultOf(name: string, parts: readonly string[]): string | undefined {
  if (/\p{Cc}/u.test(name)) return 'it has a control character';
  if (/\\|^[a-z]:\//i.test(name)) return 'it is a Windows path; give the name alone, with "/" after any folder';
  if (parts.includes('')) return 'it is empty, begins or ends with "/", or has two in a row';
  if (parts.some((part) => part.startsWith('.'))) return 'neither a file nor a folder may begin with "."';
  if (parts.length > DEEPEST) return `it is deeper than the limit of ${DEEPEST} folders`;
  if (parts.some((part) => Buffer.byteLength(part) > LONGEST_PART_BYTES)) {
    return `it is longer than the limit of ${LONGEST_PART_BYTES} bytes`;
  }
  return undefined;
}

/** The folders and the file that a name stands for. Throws a `Refusal` for one that could lead elsewhere. */
export function splitName(name: string): string[] {
  const parts = name.split('/');
  const fault = faultOf(name, parts);
  if (fault) throw new Refusal(`${JSON.stringify(name.slice(0, 80))} cannot be a file's name: ${fault}`);
  return parts;
}

export interface Place {
  /** As it is spelled on the disk, as far as it is there. */
  readonly name: string;
  readonly path: string;
  readonly holds: 'file' | 'folder' | 'nothing';
}

async function otherSpelling(folder: string, name: string): Promise<string | undefined> {
  const folded = foldName(name);
  return (await readdir(folder).catch(ignoreMissing))?.find((known) => foldName(known) === folded);
}

/** Where a name leads in `root`, in any letter case. It follows no link. */
export async function locate(root: string, name: string): Promise<Place> {
  const spelled: string[] = [];
  let holds: Place['holds'] = 'folder';
  for (const part of splitName(name)) {
    if (holds === 'file') throw new Refusal(`${spelled.join('/')} is a file, not a folder`, 'conflict');
    const folder = join(root, ...spelled);
    const look = (spelling: string): Promise<Stats | undefined> => lstat(join(folder, spelling)).catch(ignoreMissing);
    const match = (await look(part)) ? part : ((await otherSpelling(folder, part)) ?? part);
    const stats = await look(match);
    spelled.push(match);
    if (stats && !stats.isFile() && !stats.isDirectory()) {
      throw new Refusal(`${spelled.join('/')} is a link or a device, which the API leaves alone`, 'conflict');
    }
    holds = stats ? (stats.isFile() ? 'file' : 'folder') : 'nothing';
  }
  return { name: spelled.join('/'), path: join(root, ...spelled), holds };
}
