import type { Sound, Trigger } from '../../core/sound.ts';
import { Spectrum } from './spectrum.ts';

/** The automatic gain brings the loudest recent moment to this level. */
const TARGET_LEVEL = 0.9;
/** It does not lift what is quieter than this (-40 dB), or a silent room would look like music. */
const QUIETEST_LEVEL = 0.01;
/** It drops at once, and takes this long to double. */
const RECOVERY_SECONDS = 3;
/** Jinx! stores a trigger's full scale as this less the sensitivity. */
const SENSITIVITY_END = 7010;
/** A band's level of 1 in the units of that scale. Jinx!'s own is not known; with this, the default suits music. */
const TRIGGER_UNITS = 3000;
/** Cheap microphones add a constant to their samples. What is slower than this is taken for that. */
const OFFSET_HZ = 5;

/** The level of one side. A sine at full scale has 1. */
class Channel {
  #offset = 0;
  #energy = 0;
  #latest = 0;
  #previous = 0;

  get level(): number {
    return Math.max(this.#latest, this.#previous);
  }

  /** Gives back the sample without the offset. */
  take(sample: number, offsetRate: number): number {
    const swing = sample - this.#offset;
    this.#offset += swing * offsetRate;
    this.#energy += swing * swing;
    return swing;
  }

  endHop(count: number): void {
    this.#previous = this.#latest;
    this.#latest = Math.sqrt((2 * this.#energy) / count);
    this.#energy = 0;
    // In digital silence it would shrink into numbers that processors are very slow with.
    if (Math.abs(this.#offset) < 1e-9) this.#offset = 0;
  }
}

interface Stream {
  readonly rateHz: number;
  readonly spectrum: Spectrum;
  readonly left: Channel;
  readonly right: Channel;
  readonly mono: Float64Array;
  filled: number;
}

function openStream(rateHz: number): Stream {
  const spectrum = new Spectrum(rateHz);
  return {
    rateHz,
    spectrum,
    left: new Channel(),
    right: new Channel(),
    mono: new Float64Array(spectrum.hop),
    filled: 0,
  };
}

/** Turns samples into levels. It knows no clock, so the same samples always give the same levels. */
export class Analyser implements Sound {
  /** Whether bands and triggers have the automatic gain. */
  autoGain = true;
  #stream: Stream | undefined;
  #loudest = QUIETEST_LEVEL;

  /** `samples` has left and right in turn, and reaches `fullScale` at most. */
  hear(samples: ArrayLike<number>, fullScale: number, rateHz: number): void {
    if (this.#stream?.rateHz !== rateHz) this.#stream = openStream(rateHz);
    const stream = this.#stream;
    const { left, right, mono } = stream;
    const offsetRate = (2 * Math.PI * OFFSET_HZ) / rateHz;
    for (let i = 0; i + 1 < samples.length; i += 2) {
      const both = left.take(samples[i]! / fullScale, offsetRate) + right.take(samples[i + 1]! / fullScale, offsetRate);
      mono[stream.filled++] = both / 2;
      if (stream.filled === mono.length) this.#endHop(stream);
    }
  }

  /** All levels are 0 until more is heard. */
  silence(): void {
    this.#stream = undefined;
  }

  band(lowHz: number, highHz: number): number {
    return Math.min(1, (this.#stream?.spectrum.amplitude(lowHz, highHz) ?? 0) * this.#gain(this.autoGain));
  }

  rms(channel: 'left' | 'right', autoGain: boolean): number {
    return Math.min(1, (this.#stream?.[channel].level ?? 0) * this.#gain(autoGain));
  }

  triggerLevel({ lowHz, highHz, sensitivity }: Trigger): number {
    return Math.min(1, (this.band(lowHz, highHz) * TRIGGER_UNITS) / (SENSITIVITY_END - sensitivity));
  }

  triggered(trigger: Trigger): boolean {
    // In whole percent, so that the tail of a sound does not hold a threshold of 0 for ever.
    return trigger.enabled && Math.round(100 * this.triggerLevel(trigger)) > trigger.threshold;
  }

  #gain(isAutomatic: boolean): number {
    return isAutomatic ? TARGET_LEVEL / this.#loudest : 1;
  }

  #endHop(stream: Stream): void {
    const { left, right, mono, rateHz } = stream;
    stream.filled = 0;
    stream.spectrum.add(mono);
    left.endHop(mono.length);
    right.endHop(mono.length);
    const recovered = this.#loudest * 0.5 ** (mono.length / rateHz / RECOVERY_SECONDS);
    this.#loudest = Math.max(QUIETEST_LEVEL, recovered, left.level, right.level);
  }
}
