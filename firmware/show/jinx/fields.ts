import { type CodePage, decodeCodePage } from '../../core/code-page/pages.ts';
import { rgb, toHex } from '../../core/color.ts';
import type { Trigger } from '../../core/sound.ts';

const PATH_BYTES = 255;
const BIN_HZ = 86;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/**
 * One record of a `.jnx` file, read by byte offset. Records are raw memory: text ends at its first zero, and fields
 * that are not in use hold leftovers, so nothing here refuses a value.
 */
export class Fields {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #codePage: () => CodePage;

  /** The code page is known only once the whole file has been seen. */
  constructor(bytes: Uint8Array, codePage: () => CodePage) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#codePage = codePage;
  }

  part(offset: number, length: number): Fields {
    return new Fields(this.#bytes.subarray(offset, offset + length), this.#codePage);
  }

  int(offset: number): number {
    return this.#view.getInt32(offset, true);
  }

  float(offset: number): number {
    return this.#view.getFloat32(offset, true);
  }

  flag(offset: number): boolean {
    return this.int(offset) !== 0;
  }

  /** The entry of a list that is stored by its index. */
  pick<Item>(offset: number, list: readonly Item[]): Item | undefined {
    return list[this.int(offset)];
  }

  /** The bytes of 8-bit text, up to its first zero. */
  rawText(offset: number, length: number): Uint8Array {
    const field = this.#bytes.subarray(offset, offset + length);
    return field.subarray(0, field.includes(0) ? field.indexOf(0) : length);
  }

  text(offset: number, length: number): string {
    return decodeCodePage(this.rawText(offset, length), this.#codePage());
  }

  /** UTF-16 text in a field of `length` bytes. */
  wideText(offset: number, length: number): string {
    return new TextDecoder('utf-16le').decode(this.#bytes.subarray(offset, offset + length)).split('\0')[0]!;
  }

  /** A Windows path, with forward slashes. */
  path(offset: number): string {
    return this.text(offset, PATH_BYTES).replaceAll('\\', '/');
  }

  color(offset: number): string {
    const part = (index: number): number => clamp(this.int(offset + index * 4), 0, 255);
    return toHex(rgb(part(0), part(1), part(2)));
  }

  /** A `paint` parameter. A random colour overrides autocolor, which overrides the fixed colour. */
  paint(colorOffset: number, autoOffset: number, randomOffset?: number): string {
    const random =
      randomOffset === undefined ? undefined : this.pick(randomOffset, [undefined, 'random', 'random-basic']);
    return random ?? this.pick(autoOffset, [undefined, 'auto', 'sync']) ?? this.color(colorOffset);
  }

  trigger(flagOffset: number, offset: number): Trigger {
    return {
      enabled: this.flag(flagOffset),
      lowHz: clamp(this.int(offset + 12), 0, 177) * BIN_HZ + BIN_HZ / 2,
      highHz: (clamp(this.int(offset + 16), 1, 178) + 1) * BIN_HZ,
      sensitivity: clamp(7010 - this.int(offset), 10, 7000),
      threshold: clamp(this.int(offset + 4), 0, 100),
    };
  }
}
