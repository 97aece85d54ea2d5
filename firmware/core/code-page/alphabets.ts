/** Rates each reading of some bytes by how surprising it is, in bits. The least surprising one is the likeliest. */
import { type Alphabet, CYRILLIC, type Language, RARE_ALPHABETS, WESTERN } from './languages.ts';
import { type CodePage, decodeCodePage } from './pages.ts';
import { FOREIGN, SPACE } from './words.ts';

const BITS = {
  /** The same for all, so that a text that some Western language can spell stays Western. */
  latinLetter: 3,
  /** Western texts mix their languages. */
  borrowedLetter: 5,
  /** From the commonest letter of another script to its rarest. */
  letterSpread: 4.4,
  punctuation: 6,
  stranger: 12,
  misspelling: 5,
  eastAsianByte: 5,
  /** By this much a rare code page must win. Other scripts resemble Cyrillic in every letter, so they need more. */
  latinLead: 4,
  otherLead: 8,
};

/** The engine reads scripts and text files between two frames, so it rates no more than this. */
const RATED_BYTES = 500;

const PUNCTUATION = '«»„“”‘’–—…€°•·\xa0\xad¿¡©®™،؛؟';
const WESTERN_LETTERS = Object.values(WESTERN.languages)
  .map(({ letters }) => letters)
  .join('');

/** A sign inside a word, or a capital after a small letter. */
const ANY_MISSPELLING = String.raw`\p{L}[«»„“”€°•¿¡©®™]+(?=\p{L})|\p{L}[¿¡]|(?=${FOREIGN}{2})\p{Ll}\p{Lu}`;
/** Latin words are mostly plain letters; those of other scripts have none. */
const LATIN_MISSPELLINGS = new RegExp(
  String.raw`${ANY_MISSPELLING}|(?=${FOREIGN}{3})\p{L}|(?<= )${FOREIGN}{2,} `,
  'gu',
);
const OTHER_MISSPELLINGS = new RegExp(
  String.raw`${ANY_MISSPELLING}|[a-zA-Z](?=${FOREIGN})(?=\p{L})|(?=${FOREIGN})\p{L}[a-zA-Z]`,
  'gu',
);

/** As Western text, the likes of £, ½, m³ and µs. Elsewhere these bytes are letters, but seldom a whole word. */
const SIGN_OR_UNIT =
  /^(?:[^\p{L}]{1,3}|([^\p{L}])\1+|[a-z]{0,2}(?:m|ft)[²³]|µ[a-z]|[A-Z]{1,2}[£¥]|[£¥][kKmM]?|n?[ºª])$/u;

/** Each word once, since to repeat a name says nothing new. */
function distinctWords(words: Uint8Array): Uint8Array {
  const seen = new Set<string>();
  const kept: number[] = [];
  let start = 0;
  for (const word of decodeCodePage(words, WESTERN.codePage).split(' ')) {
    if (kept.length >= RATED_BYTES) break;
    if (!seen.has(word) && !SIGN_OR_UNIT.test(word)) kept.push(...words.subarray(start, start + word.length), SPACE);
    seen.add(word);
    start += word.length + 1;
  }
  return Uint8Array.from(kept.slice(0, RATED_BYTES));
}

function bitsOf(character: string, { letters }: Language, alphabet: Alphabet): number {
  const rank = letters.indexOf(character);
  if (rank >= 0 && alphabet.isLatin) return BITS.latinLetter;
  if (rank >= 0) return Math.log2(letters.length / 3) + (BITS.letterSpread * rank) / letters.length;
  if (alphabet === WESTERN && WESTERN_LETTERS.includes(character)) return BITS.borrowedLetter;
  return PUNCTUATION.includes(character) ? BITS.punctuation : BITS.stranger;
}

function bitsOfMisspellings(text: string, rule: RegExp | undefined): number {
  return rule ? BITS.misspelling * (text.match(rule)?.length ?? 0) : 0;
}

/** In the alphabet's language that fits best. */
function surpriseOf(words: Uint8Array, alphabet: Alphabet): number {
  const text = ` ${decodeCodePage(words, alphabet.codePage)}`;
  // The Turkish İ would become two characters.
  const small = text.replaceAll('İ', 'ı').toLowerCase();
  const counts = new Map<string, number>();
  for (const character of small) if (character > '\x7f') counts.set(character, (counts.get(character) ?? 0) + 1);
  const surprises = Object.values(alphabet.languages).map((language) => {
    if (language.impossible?.test(small)) return Infinity;
    let bits = bitsOfMisspellings(small, language.never);
    for (const [character, count] of counts) bits += count * bitsOf(character, language, alphabet);
    return bits;
  });
  return Math.min(...surprises) + bitsOfMisspellings(text, alphabet.isLatin ? LATIN_MISSPELLINGS : OTHER_MISSPELLINGS);
}

/** A code page other than the Western, Cyrillic and East Asian ones, if it explains the telling words clearly better. */
export function guessRareAlphabet(telling: Uint8Array, mayBeEastAsian: boolean): CodePage | undefined {
  const words = distinctWords(telling);
  const foreignBytes = words.filter((byte) => byte > 0x7f).length;
  const western = surpriseOf(words, WESTERN);
  // No reading costs less than Latin letters that all fit.
  if (western <= foreignBytes * BITS.latinLetter + BITS.latinLead) return undefined;
  const usual = [western, surpriseOf(words, CYRILLIC)];
  if (mayBeEastAsian) usual.push(foreignBytes * BITS.eastAsianByte);
  const rare = RARE_ALPHABETS.map(
    (alphabet) => surpriseOf(words, alphabet) + (alphabet.isLatin ? BITS.latinLead : BITS.otherLead),
  );
  const least = Math.min(...rare);
  return least < Math.min(...usual) ? RARE_ALPHABETS[rare.indexOf(least)]!.codePage : undefined;
}
