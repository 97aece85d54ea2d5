import { guessEastAsian } from './code-page/east-asian.ts';
import { guessCodePage } from './code-page/guess.ts';
import { CODE_PAGES, type CodePage, decodeCodePage } from './code-page/pages.ts';
import { tellingWords } from './code-page/words.ts';

/** By the byte-order mark, or else by the zero bytes that ASCII characters have in UTF-16. */
function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] && bytes[1] === 0) return 'utf-16le';
  if (bytes[0] === 0 && bytes[1]) return 'utf-16be';
  return undefined;
}

/** Read as UTF-8: its characters above ASCII, and its stray bytes. An alphabet hardly ever forms UTF-8 by chance. */
function weighUtf8(bytes: Uint8Array): { readonly good: number; readonly stray: number } {
  const text = new TextDecoder().decode(bytes);
  const counts = { good: 0, stray: 0 };
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) counts[code === 0xfffd ? 'stray' : 'good']++;
  }
  return counts;
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** For bytes that are not valid UTF-8. `undefined` if they are that all the same, with a stray byte or a cut end. */
function codePageOf(bytes: Uint8Array): CodePage | undefined {
  const { good, stray } = weighUtf8(bytes);
  if ((bytes[0] === 0xef && bytes[1] === 0xbb) || good > 2 * stray) return undefined;
  // Characters of two bytes do form UTF-8 by chance, about one in four.
  return good >= stray ? guessEastAsian(tellingWords([bytes])) : guessCodePage([bytes]);
}

/** The text of a file as any editor saves it, without its byte-order mark. Line ends stay as they are. */
export function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  const unicode = utf16 ? new TextDecoder(utf16).decode(bytes) : strictUtf8(bytes);
  if (unicode !== undefined) return unicode;
  const codePage = codePageOf(bytes);
  return codePage ? decodeCodePage(bytes, codePage) : new TextDecoder().decode(bytes);
}

/** Tells the user what had to be guessed about a file's bytes, if anything. It follows the file's name. */
export function guessNote(bytes: Uint8Array): string | undefined {
  if (utf16Of(bytes) || strictUtf8(bytes) !== undefined) return undefined;
  const codePage = codePageOf(bytes);
  if (!codePage) {
    const [before] = decodeText(bytes).split('\ufffd', 1);
    return `has a byte in line ${before!.split('\n').length} that is not UTF-8 like the rest; type that character again`;
  }
  return `is not Unicode, and is read as ${CODE_PAGES[codePage]} (${codePage}); if its letters look wrong, save it as UTF-8`;
}

/** The same, with `\n` for every line end. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, '\n');
}
