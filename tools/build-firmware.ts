import { chmod, readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';

const ENTRY_ENDING = '.entry.ts';

/** Packages of many small modules are bundled, which shortens the start on a slow card. */
const BUNDLED = ['zod'];

async function findEntries(folder: string): Promise<{ in: string; out: string }[]> {
  const files = await readdir(folder, { recursive: true });
  return files
    .filter((file) => file.endsWith(ENTRY_ENDING))
    .map((file) => ({ in: join(folder, file), out: basename(file, ENTRY_ENDING) }));
}

/** Builds each `<name>.entry.ts` (the command line, child processes, worker threads) into `dist/<name>.js`. */
export async function buildFirmware(): Promise<void> {
  const { dependencies, optionalDependencies } = JSON.parse(await readFile('package.json', 'utf8'));
  const entries = (await Promise.all(['firmware', 'provisioning'].map(findEntries))).flat();
  const options: BuildOptions = {
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    logLevel: 'warning',
  };
  // Built together, they would share code in dozens of small chunks, each of which takes time to load.
  await Promise.all(entries.map((entry) => build({ ...options, entryPoints: [entry] })));
  await chmod('dist/wallflower.js', 0o755);
}
