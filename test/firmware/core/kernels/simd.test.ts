import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Heap } from '../../../../firmware/core/heap.ts';
import { plainKernels } from '../../../../firmware/core/kernels/plain.ts';
import { simdKernels } from '../../../../firmware/core/kernels/simd.ts';
import { compareKernel, KERNEL_CALLS } from '../../../support/kernel-calls.ts';

describe('SIMD kernels', () => {
  const heap = new Heap(64 * 64);

  it('are in use, and all have a case here', () => {
    expect(heap.kernels).not.toBe(plainKernels);
    expect(Object.keys(KERNEL_CALLS).sort()).toEqual(Object.keys(simdKernels(heap.memory)).sort());
  });

  it.each(Object.keys(KERNEL_CALLS))('%s gives the bytes of its plain version, and touches nothing else', (name) => {
    const side = fc.integer({ min: 1, max: 37 });
    fc.assert(
      fc.property(side, side, fc.nat(), (width, height, seed) => {
        const { simd, plain } = compareKernel(name, heap, { width, height }, seed);
        expect(simd.equals(plain)).toBe(true);
      }),
    );
  });
});
