import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackage(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return isRoot ? folder : findPackage(dirname(folder));
}

const root = findPackage(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with Wallflower, such as `assets/demo`. It works from the source and from the build alike. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export function packageFacts(): { readonly version: string; readonly description: string } {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
}

/** The built form of `<name>.entry.ts`: what a child process or worker thread is started with. */
export function entryPath(name: string): string {
  return packagePath('dist', `${name}.js`);
}
