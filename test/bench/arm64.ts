/** Holds the kernels to their plain versions under an arm64 Node, where their SIMD becomes NEON. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { hasProgram, report, scratchDir, skip } from './rig.ts';

const QEMU = 'qemu-aarch64-static';
/** Where Debian's cross compiler has the arm64 C library. */
const SYSROOT = '/usr/aarch64-linux-gnu';
const CASES = 100;

const PROGRAM = `
  import { Heap } from '../../firmware/core/heap.ts';
  import { plainKernels } from '../../firmware/core/kernels/plain.ts';
  import { compareKernel, KERNEL_CALLS } from '../support/kernel-calls.ts';
  const heap = new Heap(64 * 64);
  if (process.arch !== 'arm64' || heap.kernels === plainKernels) throw new Error('this is not SIMD on arm64');
  const results = Object.keys(KERNEL_CALLS).flatMap((name) =>
    Array.from({ length: ${CASES} }, (_, seed) => compareKernel(name, heap, { width: 1 + (seed % 37), height: 1 + (seed % 23) }, seed)));
  console.log(results.length, results.filter(({ simd, plain }) => !simd.equals(plain)).length);
`;

export async function arm64() {
  const node = process.env.ARM64_NODE;
  if (!node || !hasProgram(QEMU))
    return skip('The kernels on arm64', `that needs ${QEMU} and the path of an arm64 Node in ARM64_NODE`);
  const outfile = join(scratchDir(), 'kernels.cjs');
  const stdin = { contents: PROGRAM, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  await build({ stdin, outfile, bundle: true, platform: 'node' });
  // Without Liftoff the code is that of the optimising compiler, which is what runs on a wall.
  const output = execFileSync(QEMU, ['-L', SYSROOT, node, '--no-liftoff', outfile], { encoding: 'utf8' });
  const [cases, differing] = output.split(' ').map(Number);
  report(`Kernels on arm64 under QEMU: of ${cases} cases, those that differ`, differing, '', 0);
}
