import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const CARD_BYTES = 8 * 2 ** 30;
const SECTOR_BYTES = 512;
const BLOCK_BYTES = 4096;
/** The groups of 32,768 blocks in which ext4 keeps its superblock, on a card of this size. */
const SUPERBLOCK_GROUPS = [0, 1, 3, 5, 7, 9, 25, 27, 49];

/** An image, flashed to a larger card, as a PC sees it. */
export class Card {
  readonly path: string;

  constructor(image: string, folder: string) {
    this.path = join(folder, 'card.img');
    execFileSync('cp', ['--sparse=always', image, this.path]);
    truncateSync(this.path, CARD_BYTES);
  }

  /** `name` may have a wildcard. */
  read(name: string): Buffer {
    return execFileSync('mcopy', ['-i', this.#bootDrive(), `::${name}`, '-'], { maxBuffer: 2 ** 28 });
  }

  write(name: string, input: Uint8Array | string): void {
    execFileSync('mcopy', ['-o', '-i', this.#bootDrive(), '-', `::${name}`], { input });
  }

  /** With its free space. */
  bootPartition(): Buffer {
    const { start, size } = this.#partition(1);
    return this.#bytes(start, size);
  }

  ruinData(): void {
    const file = openSync(this.path, 'r+');
    const rubbish = Buffer.alloc(2 * BLOCK_BYTES, 0x55);
    const { start } = this.#partition(4);
    for (const group of SUPERBLOCK_GROUPS)
      writeSync(file, rubbish, 0, rubbish.length, start + group * 32_768 * BLOCK_BYTES);
    closeSync(file);
  }

  #bootDrive(): string {
    return `${this.path}@@${this.#partition(1).start}`;
  }

  #partition(number: number): { start: number; size: number } {
    const entry = this.#bytes(446 + 16 * (number - 1), 16);
    return { start: entry.readUInt32LE(8) * SECTOR_BYTES, size: entry.readUInt32LE(12) * SECTOR_BYTES };
  }

  #bytes(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    const file = openSync(this.path, 'r');
    readSync(file, bytes, { position });
    closeSync(file);
    return bytes;
  }
}
