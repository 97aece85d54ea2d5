import type { Kernels } from './kernels/kernels.ts';
import { plainKernels } from './kernels/plain.ts';
import { simdKernels } from './kernels/simd.ts';

const PAGE_BYTES = 65_536;
/** The width of a SIMD register. Blocks start on it and have that much slack after them, so kernels may run over. */
const ALIGN_BYTES = 16;

interface Span {
  start: number;
  bytes: number;
}

/**
 * The one WebAssembly memory that holds all pictures of a matrix, so that kernels work on them in place.
 * It never grows, because growing would detach every view. Pages that were never touched cost no RAM.
 */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** All of the memory. */
  readonly bytes: Uint8Array;
  readonly kernels: Kernels;
  /** In order of address. */
  readonly #free: Span[];
  readonly #blocks = new WeakMap<AbortSignal, Span[]>();

  /** Room for several of the largest scenes at once: playing, fading, and loaded ahead by a chase. */
  constructor(matrixPixels: number) {
    const pages = 64 + Math.ceil((matrixPixels * 4 * 256) / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.bytes = new Uint8Array(this.memory.buffer);
    this.kernels = simdKernels(this.memory) ?? plainKernels;
    // The first page is left free, so that a kernel may read just before a block.
    this.#free = [{ start: PAGE_BYTES, bytes: (pages - 1) * PAGE_BYTES }];
  }

  get freeBytes(): number {
    return this.#free.reduce((sum, span) => sum + span.bytes, 0);
  }

  /** A zeroed block, which is given back when `lifetime` aborts. Its `byteOffset` is its address for kernels. */
  allocate(length: number, lifetime: AbortSignal): Uint8Array {
    lifetime.throwIfAborted();
    const bytes = (Math.ceil(length / ALIGN_BYTES) + 1) * ALIGN_BYTES;
    const span = this.#free.find((candidate) => candidate.bytes > bytes);
    if (!span) throw new Error('out of picture memory');
    const { start } = span;
    span.start += bytes;
    span.bytes -= bytes;
    this.#blocksOf(lifetime).push({ start, bytes });
    return this.bytes.fill(0, start, start + bytes).subarray(start, start + length);
  }

  #blocksOf(lifetime: AbortSignal): Span[] {
    const known = this.#blocks.get(lifetime);
    if (known) return known;
    const blocks: Span[] = [];
    this.#blocks.set(lifetime, blocks);
    lifetime.addEventListener('abort', () => {
      for (const block of blocks) this.#release(block);
    });
    return blocks;
  }

  #release(block: Span): void {
    // A span is never used up whole, so one always follows the block.
    const index = this.#free.findIndex((span) => span.start > block.start);
    this.#free.splice(index, 0, block);
    this.#joinWithNext(index);
    if (index > 0) this.#joinWithNext(index - 1);
  }

  #joinWithNext(index: number): void {
    const span = this.#free[index]!;
    const next = this.#free[index + 1];
    if (next?.start !== span.start + span.bytes) return;
    span.bytes += next.bytes;
    this.#free.splice(index + 1, 1);
  }
}
