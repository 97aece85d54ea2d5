import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Heap } from '../../../firmware/core/heap.ts';

it('never hands out a byte twice, zeroes what it reuses, and joins what comes back', () => {
  const heap = new Heap(1);
  const free = heap.freeBytes;
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(300), fc.option(fc.nat())), { maxLength: 40 }), (plan) => {
      const live = [];
      plan.forEach(([length, release], index) => {
        const lifetime = new AbortController();
        const block = heap.allocate(length, lifetime.signal);
        expect(block.every((byte) => byte === 0) && block.byteOffset % 16 === 0).toBe(true);
        live.push({ lifetime, block: block.fill(index + 1), mark: index + 1 });
        if (release !== null) live.splice(release % live.length, 1)[0].lifetime.abort();
      });
      expect(live.every(({ block, mark }) => block.every((byte) => byte === mark))).toBe(true);
      for (const { lifetime } of live) lifetime.abort();
      expect(heap.freeBytes).toBe(free);
    }),
  );
  const { signal } = new AbortController();
  expect(heap.allocate(free - 64, signal)).toHaveLength(free - 64);
  expect(() => heap.allocate(64, signal)).toThrow('out of picture memory');
});
