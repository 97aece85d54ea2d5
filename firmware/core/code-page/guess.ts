/** Windows stores no mark of its code page, so it is told from what the bytes would spell in each. */
import { guessRareAlphabet } from './alphabets.ts';
import { guessEastAsian } from './east-asian.ts';
import type { CodePage } from './pages.ts';
import { isPlain, tellingWords } from './words.ts';

/** Russian words are whole runs of bytes above 0xBF; Western ones have such a letter here and there among plain ones. */
function westernOrCyrillic(samples: readonly Uint8Array[]): CodePage {
  const isHigh = (byte = 0): boolean => byte >= 0xc0;
  let cyrillic = 0;
  for (const bytes of samples) {
    for (let i = 0; i < bytes.length; i++) {
      if (!isHigh(bytes[i])) continue;
      if (isPlain(bytes[i - 1]) || isPlain(bytes[i + 1])) cyrillic--;
      else if (isHigh(bytes[i - 1]) || isHigh(bytes[i + 1])) cyrillic++;
    }
  }
  return cyrillic > 0 ? 'windows-1251' : 'windows-1252';
}

/** Most texts are Western, Cyrillic or East Asian. Another code page must explain the bytes clearly better. */
export function guessCodePage(samples: readonly Uint8Array[]): CodePage {
  const words = tellingWords(samples);
  const eastAsian = guessEastAsian(words);
  return guessRareAlphabet(words, eastAsian !== undefined) ?? eastAsian ?? westernOrCyrillic(samples);
}
