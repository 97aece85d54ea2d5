import { messageOf, Refusal } from '../core/errors.ts';
import type { Picture } from '../core/picture.ts';
import type { Matrix } from '../core/show.ts';
import type { Disk } from '../hal/disk/disk.ts';
import { JnrWriter } from '../media/recordings/jnr-writer.ts';

/** Leaves room for the number of an older copy within the 255 bytes of a file name. */
const LONGEST_NAME_BYTES = 240;
/** Hidden files, and what Windows or Linux forbid in a name. */
const UNFIT_NAME = /^\.|[\\/:*?"<>|\p{Cc}]/u;

function fileNameOf(record: string): string {
  const given = record.trim();
  const name = /\.jnr$/i.test(given) ? given : `${given}.jnr`;
  if (UNFIT_NAME.test(name)) {
    throw new Refusal('record: expected a plain file name, with no dot first and none of \\ / : * ? " < > |');
  }
  if (Buffer.byteLength(name) > LONGEST_NAME_BYTES) {
    throw new Refusal(`record: the name is longer than the limit of ${LONGEST_NAME_BYTES} bytes`);
  }
  return name;
}

interface Take {
  readonly name: string;
  readonly matrix: Matrix;
  readonly writer: JnrWriter;
}

/** The File Recorder: follows the `record` command, and writes the master's output. */
export class Recorder {
  readonly #disk: Disk;
  #take: Take | undefined;
  /** About the last recording. It stays until the next `record` command. */
  #problem: string | undefined;
  #closed = Promise.resolve();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  /** The file that is being written. */
  get name(): string | null {
    return this.#take?.name ?? null;
  }

  problems(): string[] {
    if (this.#take?.writer.hasGaps) return [`Recording ${this.name} misses frames: the disk is too slow for it`];
    return this.#problem ? [this.#problem] : [];
  }

  /** Throws a `Refusal`, or returns the step that carries the command out. */
  plan(record: string | null | undefined, matrix: Matrix): () => void {
    const name = typeof record === 'string' ? fileNameOf(record) : record;
    return () => {
      if (name === undefined || name === this.#take?.name) return;
      this.#problem = undefined;
      this.#stop();
      if (name !== null) this.#start(name, matrix);
    };
  }

  /** Never waits. */
  add(picture: Picture, seconds: number): void {
    if (!this.#take) return;
    const { name, matrix, writer } = this.#take;
    if (picture.width === matrix.width && picture.height === matrix.height) {
      writer.add(picture, seconds);
    } else {
      this.#stop();
      this.#problem = `Recording ${name} has stopped: the size of the matrix changed`;
    }
  }

  /** Resolves when all that was recorded is written. */
  close(): Promise<void> {
    this.#stop();
    return this.#closed;
  }

  #start(name: string, matrix: Matrix): void {
    // The last recording may have the same name, so it is finished first.
    const writer = new JnrWriter(
      this.#closed.then(() => this.#disk.createFile(name)),
      matrix,
    );
    this.#take = { name, matrix, writer };
    this.#closed = writer.closed.catch((error) => {
      if (this.#take?.writer === writer) this.#take = undefined;
      this.#problem = `Recording ${name} has stopped: ${messageOf(error)}`;
    });
  }

  #stop(): void {
    this.#take?.writer.end();
    this.#take = undefined;
  }
}
