/** E1.31's "network data loss" time. */
export const SOURCE_TIMEOUT_MS = 2500;
/** E1.31: a sequence number less than this far behind is a late packet; further back, the sender has restarted. */
const SEQUENCE_WINDOW = 20;
/** So that a flood of invented senders takes no memory, and displaces no desk that is there. */
const MAX_SOURCES = 16;
const SLOTS = 512;

export interface SourcePacket {
  readonly source: string;
  readonly priority: number;
  readonly sequence?: number;
  readonly levels: Uint8Array;
}

interface Source {
  readonly levels: Uint8Array;
  length: number;
  priority: number;
  sequence: number | undefined;
  heardMs: number;
}

function isLate(sequence: number | undefined, last: number | undefined): boolean {
  return sequence !== undefined && last !== undefined && ((last - sequence) & 0xff) < SEQUENCE_WINDOW;
}

/** The senders of one universe. The highest priority wins, and among equals the highest level of each channel. */
export class Merger {
  readonly #sources = new Map<string, Source>();
  readonly #merged = new Uint8Array(SLOTS);

  /** The universe's levels after this packet, or why the packet does not count. */
  take(packet: SourcePacket, nowMs: number): Uint8Array | 'dropped' | 'outranked' {
    this.#expire(nowMs);
    let source = this.#sources.get(packet.source);
    if (source ? isLate(packet.sequence, source.sequence) : this.#sources.size >= MAX_SOURCES) return 'dropped';
    if (!source) {
      source = { levels: new Uint8Array(SLOTS), length: 0, priority: 0, sequence: undefined, heardMs: 0 };
      this.#sources.set(packet.source, source);
    }
    source.levels.set(packet.levels);
    source.length = packet.levels.length;
    source.priority = packet.priority;
    source.sequence = packet.sequence;
    source.heardMs = nowMs;
    if (this.#sources.size === 1) return packet.levels;
    return packet.priority < this.#topPriority() ? 'outranked' : this.#merge();
  }

  /** Forgets a sender that has signed off. Returns the levels of those that are left, if any are. */
  end(source: string, nowMs: number): Uint8Array | undefined {
    this.#expire(nowMs);
    return this.#sources.delete(source) && this.#sources.size > 0 ? this.#merge() : undefined;
  }

  #expire(nowMs: number): void {
    for (const [id, { heardMs }] of this.#sources) if (nowMs - heardMs >= SOURCE_TIMEOUT_MS) this.#sources.delete(id);
  }

  #topPriority(): number {
    let top = 0;
    for (const { priority } of this.#sources.values()) top = Math.max(top, priority);
    return top;
  }

  #merge(): Uint8Array {
    const top = this.#topPriority();
    const merged = this.#merged.fill(0);
    let longest = 0;
    for (const { levels, length, priority } of this.#sources.values()) {
      if (priority < top) continue;
      longest = Math.max(longest, length);
      for (let slot = 0; slot < length; slot++) merged[slot] = Math.max(merged[slot]!, levels[slot]!);
    }
    return merged.subarray(0, longest);
  }
}
