import { cp, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { build, type Plugin } from 'esbuild';

const SOURCE = 'webconfig/page';
const OUT = 'dist/page';

/** The page shares plain code with the firmware. One careless import of a schema would double its size. */
const refuseZod: Plugin = {
  name: 'refuse-zod',
  setup: (builder) =>
    builder.onResolve({ filter: /^zod/ }, ({ importer }) => ({
      errors: [{ text: `${importer} brings zod into the page. Import only types from it, or split it.` }],
    })),
};

/** The server sends these as they are, so that a Pi compresses nothing while it plays. */
async function writeCompressed(path: string): Promise<void> {
  const bytes = await readFile(path);
  const quality = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };
  await writeFile(`${path}.gz`, await promisify(gzip)(bytes, { level: 9 }));
  await writeFile(`${path}.br`, await promisify(brotliCompress)(bytes, quality));
}

/** Builds the web page into `dist/page`. */
export async function buildPage(): Promise<void> {
  await cp(`${SOURCE}/public`, OUT, { recursive: true });
  await cp(`${SOURCE}/output/output.html`, `${OUT}/output.html`);
  await build({
    entryPoints: { main: `${SOURCE}/main.tsx`, output: `${SOURCE}/output/output.ts` },
    outdir: OUT,
    chunkNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome110', 'firefox121', 'safari16.4'],
    plugins: [refuseZod],
    logLevel: 'warning',
  });
  await Promise.all((await readdir(OUT)).map((name) => writeCompressed(join(OUT, name))));
}
