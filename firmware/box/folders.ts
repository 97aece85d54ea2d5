import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { packagePath } from '../hal/package-paths.ts';

/** `--data`, or else `WALLFLOWER_DATA`, or else the user's own place for data. */
export function dataDirOf(option: string | undefined): string {
  const { WALLFLOWER_DATA, XDG_DATA_HOME } = process.env;
  return resolve(option || WALLFLOWER_DATA || join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'wallflower'));
}

/** Where uploads go. */
export function filesDirOf(dataDir: string): string {
  return join(dataDir, 'files');
}

/** Where a show's files are looked for: beside it, among the uploads, and among those that ship with Wallflower. */
export function searchFolders(origin: string | undefined, dataDir: string): string[] {
  return [...(origin ? [origin] : []), filesDirOf(dataDir), packagePath('assets', 'files')];
}

export const DEMO_SHOW = packagePath('assets', 'demo.json');
