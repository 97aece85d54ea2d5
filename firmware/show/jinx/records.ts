/** Cuts a `.jnx` file into its records. The layout is that of Jinx! 2.x; `docs/jinx.md` says what carries over. */

import { guessCodePage } from '../../core/code-page/guess.ts';
import type { CodePage } from '../../core/code-page/pages.ts';
import { Refusal } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { Fields } from './fields.ts';

export const NAME_BYTES = 256;

const VERSION = '97';
const HEADER_BYTES = 7;
const SCENE_BYTES = 8740;
const CHASE_BYTES = NAME_BYTES + 16;
const STEP_BYTES = 20;
const DEVICE_BYTES = 316;
const SETTINGS_BYTES = 76;
const PIXEL_BYTES = 16;
const OPTIONS_BYTES = 144;
const REGION_BYTES = 272;
const CLOSING_BYTES = 16;

export interface JinxRecords {
  readonly scenes: readonly Fields[];
  readonly chases: readonly { readonly head: Fields; readonly steps: readonly Fields[] }[];
  readonly devices: readonly Fields[];
  readonly settings: Fields;
  /** For each pixel: its device, then its red, green and blue channel. */
  readonly patch: Fields;
  readonly options: Fields;
  readonly regions: readonly Fields[];
  readonly closing: Fields;
}

class Reader {
  codePage: CodePage = 'windows-1252';
  readonly #whole: Fields;
  readonly #length: number;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#whole = new Fields(bytes, () => this.codePage);
    this.#length = bytes.length;
  }

  take(bytes: number, what: string): Fields {
    this.#need(bytes, what);
    this.#at += bytes;
    return this.#whole.part(this.#at - bytes, bytes);
  }

  /** `count` comes from the file, so it is checked against the bytes that are left before anything is allocated. */
  repeat<Item>(count: number, leastBytes: number, what: string, read: () => Item): Item[] {
    if (count < 0) throw new Refusal(`the Jinx! file is damaged: it claims ${count} ${what}`);
    this.#need(count * leastBytes, what);
    return Array.from({ length: count }, read);
  }

  list(bytes: number, what: string, count = this.take(4, what).int(0)): Fields[] {
    return this.repeat(count, bytes, what, () => this.take(bytes, what));
  }

  #need(bytes: number, what: string): void {
    if (this.#at + bytes <= this.#length) return;
    throw new Refusal(`the Jinx! file is truncated or damaged: it ends after ${this.#length} bytes, in its ${what}`);
  }
}

export function readRecords(bytes: Uint8Array): JinxRecords {
  const reader = new Reader(bytes);
  const version = reader.take(HEADER_BYTES, 'header').text(5, 2);
  if (version !== VERSION) {
    throw new Refusal(
      `the Jinx! file has format ${JSON.stringify(version)}; expected "${VERSION}". Save it again in Jinx! 2.4`,
    );
  }
  const scenes = reader.list(SCENE_BYTES, 'scenes');
  const chases = reader.repeat(reader.take(4, 'chases').int(0), CHASE_BYTES, 'chases', () => {
    const head = reader.take(CHASE_BYTES, 'chases');
    return { head, steps: reader.list(STEP_BYTES, 'chase steps', head.int(NAME_BYTES + 4)) };
  });
  const devices = reader.list(DEVICE_BYTES, 'devices');
  const settings = reader.take(SETTINGS_BYTES, 'settings');
  const [width, height] = [settings.int(0), settings.int(4)];
  if (Math.min(width, height) < 1 || Math.max(width, height) > LIMITS.side) {
    throw new Refusal(
      `the Jinx! file is damaged: its matrix is ${width}x${height}; expected sides from 1 to ${LIMITS.side}`,
    );
  }
  const patch = reader.take(width * height * PIXEL_BYTES, 'patch');
  const options = reader.take(OPTIONS_BYTES, 'options');
  const regions = reader.list(REGION_BYTES, 'regions');
  const closing = reader.take(CLOSING_BYTES, 'closing options');
  const named = [...scenes, ...chases.map(({ head }) => head), ...regions];
  reader.codePage = guessCodePage(named.map((record) => record.rawText(0, NAME_BYTES)));
  return { scenes, chases, devices, settings, patch, options, regions, closing };
}
