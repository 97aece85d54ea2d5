import type { Clock } from '../clock.ts';
import type { DeviceState, Encoder, Link } from '../driver.ts';
import { messageOf } from '../errors.ts';
import { atMost, pause } from './pause.ts';

const RETRY_MS = 500;
/** A frame that takes this much longer than its line needs is stuck. */
const STALL_MS = 1500;
/**
 * Before and after each black frame. A board that is busy showing one frame misses the next, and of two OPC messages
 * that OLA reads together it drops the second.
 */
const FAREWELL_GAP_MS = 30;
const LONGEST_FAREWELL_MS = 1500;
const LONGEST_CLOSE_MS = 300;
/** E1.31 asks for three packets that end a stream. */
const END_MESSAGES = 3;

export interface FeedParts {
  readonly clock: Clock;
  /** What the encoder reads. */
  readonly channels: Uint8Array;
  readonly encoder: Encoder;
  readonly frameMs: number;
  open(lost: (error: Error) => void): Promise<Link>;
}

/**
 * Keeps one device's link open and gives it frames. While the link is busy, frames replace each other: when it is free
 * again it gets the newest. So nothing queues, and a slow line runs at the rate that it can reach.
 */
export class Feed {
  readonly #parts: FeedParts;
  #link: Link | undefined;
  #opening: Promise<void>;
  #cancelRetry: (() => void) | undefined;
  #sending: Promise<void> | undefined;
  #sendingSinceMs = 0;
  #isDue = false;
  #isClosing = false;
  /** From a fault until a frame has gone out again, so that it does not flicker while the link retries. */
  #error: string | undefined;
  #measured = { fps: 0, frames: 0, sinceMs: 0 };

  /** It opens once `free` resolves: the device that it replaces may hold the same port. */
  constructor(parts: FeedParts, free: Promise<unknown>) {
    this.#parts = parts;
    this.#opening = free.then(() => this.#open());
  }

  get warnings(): readonly string[] {
    return this.#link?.warnings ?? [];
  }

  send(): void {
    this.#isDue = true;
    this.#sendIfFree();
  }

  state(): Pick<DeviceState, 'status' | 'error' | 'fps'> {
    const { clock, frameMs } = this.#parts;
    const isStalled = this.#sending && clock.nowMs() - this.#sendingSinceMs > frameMs + STALL_MS;
    const error = this.#error ?? this.#link?.fault?.() ?? (isStalled ? 'it takes no data; waiting' : undefined);
    if (error) return { status: 'error', error, fps: 0 };
    return { status: this.#link ? 'ok' : 'connecting', error: null, fps: this.#measured.fps };
  }

  /** Sends black and closes the link. A device that is stuck does not hold this up for long. */
  async close(): Promise<void> {
    const { clock } = this.#parts;
    this.#isClosing = true;
    this.#cancelRetry?.();
    await atMost(clock, LONGEST_CLOSE_MS, this.#opening);
    await atMost(clock, LONGEST_FAREWELL_MS, this.#sayFarewell());
    // A link that opens only now is closed too.
    await atMost(
      clock,
      LONGEST_CLOSE_MS,
      this.#opening.then(() => this.#release()),
    );
  }

  async #open(): Promise<void> {
    if (this.#isClosing) return;
    try {
      let link: Link | undefined;
      link = await this.#parts.open((error) => this.#drop(link, error));
      this.#link = link;
      this.#measured = { fps: 0, frames: -1, sinceMs: 0 };
      this.#sendIfFree();
    } catch (error) {
      this.#error = messageOf(error);
      this.#retryAfter(Promise.resolve());
    }
  }

  #retryAfter(closed: Promise<void>): void {
    const { clock } = this.#parts;
    this.#opening = closed;
    if (this.#isClosing) return;
    this.#cancelRetry = clock.at(clock.nowMs() + RETRY_MS, () => {
      this.#opening = closed.then(() => this.#open());
    });
  }

  #drop(link: Link | undefined, error: unknown): void {
    if (!link || link !== this.#link) return;
    this.#error = messageOf(error);
    this.#retryAfter(atMost(this.#parts.clock, LONGEST_CLOSE_MS, this.#release()));
  }

  async #release(): Promise<void> {
    const link = this.#link;
    this.#link = undefined;
    this.#sending = undefined;
    await link?.close();
  }

  #sendIfFree(): void {
    const link = this.#link;
    if (!link || !this.#isDue || this.#sending || this.#isClosing) return;
    this.#isDue = false;
    this.#parts.encoder.encode();
    this.#sendingSinceMs = this.#parts.clock.nowMs();
    this.#sending = link.send().then(
      () => this.#sent(link),
      (error) => this.#drop(link, error),
    );
  }

  #sent(link: Link): void {
    if (link !== this.#link) return;
    this.#sending = undefined;
    this.#error = undefined;
    this.#measure();
    this.#sendIfFree();
  }

  /** From the start of one frame to the start of another, which is exact for a slow line too. */
  #measure(): void {
    const measured = this.#measured;
    if (++measured.frames === 0) measured.sinceMs = this.#sendingSinceMs;
    const elapsedMs = this.#sendingSinceMs - measured.sinceMs;
    if (elapsedMs < 990) return;
    measured.fps = Math.round((measured.frames * 10_000) / elapsedMs) / 10;
    measured.frames = 0;
    measured.sinceMs = this.#sendingSinceMs;
  }

  async #sayFarewell(): Promise<void> {
    const { clock, channels, encoder } = this.#parts;
    await this.#sending;
    if (!this.#link?.blackFrames) return;
    await pause(clock, FAREWELL_GAP_MS);
    channels.fill(0);
    for (let i = 0; i < (this.#link?.blackFrames ?? 0); i++) {
      encoder.encode();
      await this.#link?.send();
      await pause(clock, FAREWELL_GAP_MS);
    }
    if (!encoder.encodeEnd) return;
    for (let i = 0; i < END_MESSAGES; i++) {
      encoder.encodeEnd();
      await this.#link?.send();
    }
  }
}
