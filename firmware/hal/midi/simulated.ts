import type { Midi, MidiPort, MidiReader } from './midi.ts';

/** Controllers that the caller plugs in, plays and pulls out. */
export class SimulatedMidi implements Midi {
  readonly #ports = new Map<string, MidiPort>();
  readonly #readers = new Map<string, MidiReader>();

  async list(): Promise<MidiPort[]> {
    return [...this.#ports.values()];
  }

  open(path: string, lifetime: AbortSignal, reader: MidiReader): void {
    if (!this.#ports.has(path)) throw new Error(`${path} is not plugged in`);
    this.#readers.set(path, reader);
    lifetime.addEventListener('abort', () => this.#readers.delete(path));
  }

  plug(port: MidiPort): void {
    this.#ports.set(port.path, port);
  }

  unplug(path: string): void {
    this.#ports.delete(path);
    this.#readers.get(path)?.lost();
    this.#readers.delete(path);
  }

  play(path: string, ...bytes: number[]): void {
    this.#readers.get(path)?.received(Uint8Array.from(bytes));
  }
}
