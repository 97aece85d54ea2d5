import type { Socket } from 'node:net';
import { messageOf } from '../../core/errors.ts';
import { SLACK } from '../../core/time.ts';
import { Helper } from '../../hal/helper/helper.ts';
import { type Look, RECORD, type Source } from './clip.ts';
import { requestRecords } from './records.ts';

/** Enough for a clip of 60 frames a second on a wall of 10. Further frames wait in the socket. */
const FRAMES_AHEAD = 8;
/** A decoder that is further behind than this slows the clip down, which then need not race to catch up. */
const LONGEST_LAG_SECONDS = 1;

/** It runs from the first clip until this process ends. */
const decoder = new Helper({ name: 'decoder', nice: 10, nodeFlags: ['--max-semi-space-size=2'] });

export interface Fault {
  readonly cause: string;
  /** Whether another try with the same source would fail too. */
  readonly isLasting: boolean;
}

interface Slot {
  readonly pixels: Uint32Array;
  readonly bytes: Uint8Array;
  seconds: number;
}

/** One clip as the engine plays it: the frame that is due, and a few that the decoder has made ahead. */
export class Reel {
  /** Something to know about a clip that plays. */
  note: string | undefined;
  readonly #pixelCount: number;
  readonly #lifetime: AbortSignal;
  readonly #ahead: Slot[] = [];
  readonly #spare: Slot[] = [];
  #due: Slot | undefined;
  #incoming: Slot | undefined;
  #socket: Socket | undefined;
  #isLive = false;
  #isOver = false;
  #fault: Fault | undefined;
  /** The caller's time at the clip's start. */
  #originSeconds: number | undefined;
  #position = 0;
  #wake: (() => void) | undefined;

  /** Decoding starts at once, and the clip's time with the first frame that is taken. */
  constructor(source: Promise<Source>, look: Look, lifetime: AbortSignal) {
    this.#pixelCount = look.size.width * look.size.height;
    this.#lifetime = lifetime;
    lifetime.addEventListener('abort', this.close);
    this.#open(source, look).catch((error) => this.#finish({ cause: messageOf(error), isLasting: false }));
  }

  /** Shows once the frames before it have. */
  get fault(): Fault | undefined {
    return this.#ahead.length === 0 ? this.#fault : undefined;
  }

  get hasFrame(): boolean {
    return this.#due !== undefined;
  }

  /** The latest frame that is due and has arrived. It is valid until the caller next waits. */
  frameAt(seconds: number): Uint32Array | undefined {
    if (!this.#due) return undefined;
    const isBehind = this.#ahead.length === 0 && this.#position - this.#due.seconds > LONGEST_LAG_SECONDS;
    if (isBehind) this.#originSeconds = seconds - this.#position;
    this.#seek(seconds);
    return this.#due.pixels;
  }

  /** Resolves once `frameAt` has the right frame for this time, or without a time, the first frame. */
  async ready(seconds?: number): Promise<void> {
    if (seconds !== undefined) this.#seek(seconds);
    while (!this.#isOver && this.#ahead.length === 0 && !(this.#isLive && this.#due)) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  readonly close = (): void => {
    this.#lifetime.removeEventListener('abort', this.close);
    this.#finish(undefined);
  };

  async #open(pending: Promise<Source>, look: Look): Promise<void> {
    const source = await pending;
    const path = await decoder.socket();
    if (this.#isOver) return;
    this.#isLive = source.kind === 'camera' || source.kind === 'screen';
    this.#socket = requestRecords(
      path,
      { ...look, source },
      {
        frameBuffer: () => {
          this.#incoming = this.#spare.pop() ?? this.#newSlot();
          return this.#incoming.bytes;
        },
        frame: (seconds) => this.#tookFrame(this.#incoming!, seconds),
        text: (kind, text) => {
          if (kind === RECORD.note) this.note = text;
          else this.#finish(kind === RECORD.end ? undefined : { cause: text, isLasting: kind === RECORD.refusal });
        },
        closed: () => this.#finish({ cause: 'the decoder stopped, and is started again', isLasting: false }),
      },
    );
  }

  #newSlot(): Slot {
    const pixels = new Uint32Array(this.#pixelCount);
    return { pixels, bytes: new Uint8Array(pixels.buffer), seconds: 0 };
  }

  #tookFrame(slot: Slot, seconds: number): boolean {
    slot.seconds = seconds;
    this.#ahead.push(slot);
    this.#catchUp();
    this.#wake?.();
    return this.#ahead.length < FRAMES_AHEAD;
  }

  #seek(seconds: number): void {
    this.#originSeconds ??= seconds;
    this.#position = seconds - this.#originSeconds;
    const wasFull = this.#ahead.length === FRAMES_AHEAD;
    this.#catchUp();
    if (wasFull && this.#ahead.length < FRAMES_AHEAD) this.#socket?.resume();
  }

  #catchUp(): void {
    while (this.#ahead.length > 0 && this.#ahead[0]!.seconds <= this.#position + SLACK) {
      if (this.#due) this.#spare.push(this.#due);
      this.#due = this.#ahead.shift();
    }
  }

  #finish(fault: Fault | undefined): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#fault = fault;
    this.#socket?.destroy();
    this.#wake?.();
  }
}
