import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';

const SOURCES = ['mixers', 'fields', 'waves'].map((name) => `firmware/core/kernels/assembly/${name}.ts`);
const TARGET = 'firmware/core/kernels/simd.generated.ts';
const CACHE = 'node_modules/.cache/wallflower';
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];

async function compile(): Promise<Uint8Array> {
  const [{ main }, { default: binaryen }] = await Promise.all([
    import('assemblyscript/asc'),
    import('assemblyscript/binaryen'),
  ]);
  // A call for each register would cost more than the arithmetic, so every helper is inlined.
  binaryen.setAlwaysInlineMaxSize(200);
  let module: Uint8Array | undefined;
  const { error, stderr } = await main([...SOURCES, ...OPTIONS, '--outFile', 'kernels.wasm'], {
    writeFile(_name, contents) {
      module = contents as Uint8Array;
    },
  });
  if (error || !module) throw new Error(stderr.toString());
  return module;
}

/** Compiles the SIMD kernels into a module that the core can import, as it reads no files. */
export async function buildKernels(): Promise<void> {
  const inputs = [...SOURCES, 'tools/build-kernels.ts', 'node_modules/assemblyscript/package.json'];
  const hash = createHash('sha256');
  for (const input of inputs) hash.update(await readFile(input));
  const cached = `${CACHE}/kernels-${hash.digest('hex')}.wasm`;
  const module = await readFile(cached).catch(async () => {
    const fresh = await compile();
    await mkdir(CACHE, { recursive: true });
    await writeFile(cached, fresh);
    return fresh;
  });
  await writeFile(TARGET, `export const SIMD_MODULE = new Uint8Array([${module.join()}]);\n`);
}
