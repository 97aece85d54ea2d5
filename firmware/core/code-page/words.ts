/** So many bytes above 0x7F settle the matter. */
const ENOUGH_BYTES = 4000;
export const SPACE = 0x20;
/** In a pattern, a character beyond ASCII. */
export const FOREIGN = String.raw`[^\0-\x7f]`;

export const isPlain = (byte = 0): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

/** The words that have a byte above 0x7F, with spaces between them. No second byte of a character is below 0x40. */
export function tellingWords(samples: readonly Uint8Array[]): Uint8Array {
  const words: number[] = [];
  for (const bytes of samples) {
    for (let start = 0, end = 0; start < bytes.length && words.length < ENOUGH_BYTES; start = ++end) {
      let isTelling = false;
      for (; end < bytes.length && bytes[end]! >= 0x40; end++) isTelling ||= bytes[end]! > 0x7f;
      if (isTelling) words.push(...bytes.subarray(start, Math.min(end, start + ENOUGH_BYTES)), SPACE);
    }
  }
  return Uint8Array.from(words);
}
