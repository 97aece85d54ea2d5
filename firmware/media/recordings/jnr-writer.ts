import type { Picture } from '../../core/picture.ts';
import type { Matrix } from '../../core/show.ts';
import { SLACK } from '../../core/time.ts';
import type { DiskWriter } from '../../hal/disk/disk.ts';
import { JNR_FRAME_MARK, jnrHeader } from './jnr.ts';

/** Frames wait in memory while the disk is busy. An SD card can stall for a second or two. */
const BACKLOG = { seconds: 4, bytes: 16 * 1024 * 1024 };

/** Writes a `.jnr` file in the background. */
export class JnrWriter {
  /** Whether frames were dropped, because the backlog was full. */
  hasGaps = false;
  /** Resolves after `end`, once all is written. Rejects as soon as writing fails. */
  readonly closed: Promise<void>;
  readonly #fps: number;
  readonly #frameBytes: number;
  /** A ring of whole frames, each with its mark. The counts only grow. */
  readonly #ring: Buffer;
  readonly #slots: Buffer[];
  #added = 0;
  #written = 0;
  #startSeconds: number | undefined;
  #ticks = 0;
  #hasEnded = false;
  #wake: (() => void) | undefined;

  constructor(file: Promise<DiskWriter>, matrix: Matrix) {
    const { width, height, fps } = matrix;
    const frameBytes = JNR_FRAME_MARK.length + width * height * 3;
    const length = Math.min(Math.ceil(BACKLOG.seconds * fps), Math.floor(BACKLOG.bytes / frameBytes));
    this.#fps = fps;
    this.#frameBytes = frameBytes;
    this.#ring = Buffer.alloc(length * frameBytes);
    this.#slots = Array.from({ length }, (_, i) => this.#ring.subarray(i * frameBytes + JNR_FRAME_MARK.length));
    this.closed = file.then((opened) => this.#drain(opened, jnrHeader(matrix, fps)).finally(() => opened.close()));
  }

  /** After late frames the picture is repeated, so that the recording keeps its pace. */
  add(picture: Picture, seconds: number): void {
    const { length } = this.#slots;
    this.#startSeconds ??= seconds;
    const due = Math.floor((seconds - this.#startSeconds) * this.#fps + SLACK) + 1;
    const count = Math.min(due - this.#ticks, length - (this.#added - this.#written));
    this.hasGaps ||= count < due - this.#ticks;
    this.#ticks = due;
    for (let i = 0; i < count; i++) {
      const slot = this.#added++ % length;
      this.#ring.set(JNR_FRAME_MARK, slot * this.#frameBytes);
      picture.toRgb(this.#slots[slot]);
    }
    this.#wake?.();
  }

  end(): void {
    this.#hasEnded = true;
    this.#wake?.();
  }

  async #drain(file: DiskWriter, header: Uint8Array): Promise<void> {
    const { length } = this.#slots;
    await file.write([header]);
    while (this.#written < this.#added || !this.#hasEnded) {
      const first = this.#written % length;
      const count = Math.min(this.#added - this.#written, length - first);
      if (count > 0) {
        await file.write([this.#ring.subarray(first * this.#frameBytes, (first + count) * this.#frameBytes)]);
        this.#written += count;
      } else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
    }
  }
}
