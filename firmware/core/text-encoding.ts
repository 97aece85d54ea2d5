import iconv from 'iconv-lite';

export type CodePage = 'windows-1252' | 'windows-1251';

/**
 * Windows stores no mark of its code page. Russian words are whole runs of bytes above 0xBF;
 * Western ones have such a letter here and there among plain ones.
 */
export function guessCodePage(samples: readonly Uint8Array[]): CodePage {
  const isHigh = (byte = 0): boolean => byte >= 0xc0;
  const isPlain = (byte = 0): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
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

/** Node 20's own decoder reads Windows-1252 as Latin-1, which loses the euro sign and curly quotes. */
export function decodeCodePage(bytes: Uint8Array, codePage: CodePage): string {
  return iconv.decode(bytes, codePage);
}

/** By the byte-order mark, or else by the zero bytes that ASCII characters have in UTF-16. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1]) return 'utf-16be';
  return undefined;
}

/** UTF-8 with a stray byte or a cut end, each shown as U+FFFD. A code page hardly ever forms valid UTF-8 by chance. */
function mostlyUtf8(bytes: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(bytes);
  let lead = bytes[0] === 0xef && bytes[1] === 0xbb ? Number.POSITIVE_INFINITY : 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) lead += code === 0xfffd ? -1 : 1;
  }
  return lead >= 0 ? text : undefined;
}

/** The text of a file as any editor saves it, without its byte-order mark. Line ends stay as they are. */
export function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  try {
    return new TextDecoder(utf16 ?? 'utf-8', { fatal: !utf16 }).decode(bytes);
  } catch {
    return mostlyUtf8(bytes) ?? decodeCodePage(bytes, guessCodePage([bytes]));
  }
}

/** The same, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, '\n');
}
