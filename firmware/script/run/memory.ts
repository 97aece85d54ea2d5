import { PAGE_BYTES } from '../wasm/module.ts';

/** All that one script can reach. It starts as zeros, and only ever grows. */
export class Memory {
  readonly wasm: WebAssembly.Memory;
  /** These are replaced whenever the memory grows. Their index is an address divided by four. */
  ints: Int32Array<ArrayBuffer>;
  floats: Float32Array<ArrayBuffer>;
  #usedBytes: number;

  constructor(usedBytes: number) {
    this.wasm = new WebAssembly.Memory({ initial: Math.ceil(usedBytes / PAGE_BYTES) });
    this.ints = new Int32Array(this.wasm.buffer);
    this.floats = new Float32Array(this.wasm.buffer);
    this.#usedBytes = usedBytes;
  }

  /** The address of a new block. */
  allocate(bytes: number): number {
    const address = this.#usedBytes;
    this.#usedBytes += bytes;
    const lackingBytes = this.#usedBytes - this.ints.byteLength;
    if (lackingBytes > 0) {
      this.wasm.grow(Math.ceil(lackingBytes / PAGE_BYTES));
      this.ints = new Int32Array(this.wasm.buffer);
      this.floats = new Float32Array(this.wasm.buffer);
    }
    return address;
  }
}
