/** Tells the code pages with two bytes a character from alphabets, and from each other. */
import iconv from 'iconv-lite';
import { type CodePage, decodeCodePage } from './pages.ts';
import { FOREIGN, isPlain, SPACE } from './words.ts';

const RARE_SIGN = String.raw`[^\0-\x7f\p{L}«»„“”‘’–—…№°¿¡\xa0]|[ƒªºµˆ]`;

/** What no word of an alphabet has. A row of one sign is an ornament. */
const MISSPELLINGS = new RegExp(
  [
    String.raw`(?=${FOREIGN}{2})\p{Ll}\p{Lu}`,
    String.raw`(?=${FOREIGN}{2})(?!(.)\1)(?:(?:${RARE_SIGN}).|.(?:${RARE_SIGN}))`,
    String.raw`\p{L}[«»„“”№°¿¡]+(?=${FOREIGN})\p{L}`,
    String.raw`(?<!\p{sc=Cyrillic})\p{sc=Cyrillic}[a-zA-Z]|ƒ`,
    String.raw`(?:(?=${FOREIGN})\p{sc=Latin}){3}`,
  ].join('|'),
  'gu',
);

function countMisspellings(words: Uint8Array, codePage: CodePage): number {
  return decodeCodePage(words, codePage).match(MISSPELLINGS)?.length ?? 0;
}

/** Korean shares its bytes with half of the common Chinese characters, but makes do with few of them. */
const COMMON_HANGUL =
  '가각간갈감갑값강같개객거건걸검것게겠격결경계고곡곳공과관광교구국군권귀규그근글금급기긴길김까께꽃끝나날남내너넘네녀녁년녕노놀농높누눈뉴느는늘능니님다단닫달담답당대더던데도독돌동됐되된될됨됩두둘뒤드든들등디따때떤또뜻라락란람랑래램랫량러런럼레려력련렬렵령로록론료루류르른를름리린릴림립링마막만많말맛맞매머먼메며면명모목몰못무문물므미민밀및바박밖반받발밤방배백버번범법베벤변별병보복본볼봄부북분불브블비빈빛빠사산살삼상새색생서석선설섭성세센션소속손송수숙순술쉬스슨습승시식신실심십싶쓰쓸씨아악안않알암압앞애액야약양어언얼엄업없었에여역연열영예오온올와완왔외요용우운울움워원월위유육율으은을음응의이익인일읽임입있자작잔잘잠장재저적전절점접정제져조족존종좋좌주죽준줄중즈즐증지직진질짐집째쪽차착찬참창찾채책처천철첫청체쳐초총최추축출춤충취측층치친침카커컴케코콘크큰클키타탄탈태택터테텍토통투트특티틴팀파판팔패퍼페편평포폭표품풍프플피필하학한할함합항해했행향허험현협형호혹혼홈화확환활황회효후휴희히힘';

let commonHangul: Set<number> | undefined;

function isCommonHangul(code: number): boolean {
  commonHangul ??= new Set([...COMMON_HANGUL].map((syllable) => iconv.encode(syllable, 'CP949').readUInt16BE()));
  return commonHangul.has(code);
}

const within = (code: number, first: number, last: number): boolean => code >= first && code <= last;
/** The part that GBK and CP949 have from the national standards before them. */
const isEuc = (code: number): boolean => (code & 0xff) > 0xa0;
const isEucPunctuation = (code: number): boolean => isEuc(code) && [0xa1, 0xa3].includes(code >> 8);

/** Each standard puts its punctuation and everyday characters in blocks of their own. The first of equals wins. */
const IS_COMMON = {
  GBK: (code: number) => isEucPunctuation(code) || (isEuc(code) && within(code, 0xb0a1, 0xd7f9)),
  'Shift-JIS': (code: number) => within(code, 0x8140, 0x8396) || within(code, 0x889f, 0x9872),
  Big5: (code: number) => (isEuc(code) || (code & 0xff) < 0x7f) && within(code, 0xa140, 0xc67e),
} as const;

/** Each byte above 0x7F with the one after it. It is 0 at the end of a word, and alone inside a Latin one. */
function pairsOf(words: Uint8Array): number[] {
  const codes: number[] = [];
  for (let i = 0, isAfterPlain = false; i < words.length; i++) {
    const byte = words[i]!;
    if (byte > 0x7f) {
      const next = words[++i]!;
      codes.push(next === SPACE || (isAfterPlain && isPlain(next)) ? 0 : (byte << 8) | next);
    }
    isAfterPlain = isPlain(byte);
  }
  return codes;
}

const MOST_CHARACTERS_PER_MISSPELLING = 5;
const LEAST_COMMON_SHARE = 0.75;
/** In Chinese, about a fifth of the characters look like common Hangul. */
const LEAST_HANGUL_SHARE = 0.6;

/** An alphabet keeps all telling words that it can spell, so only what would be nonsense there is read as East Asian. */
export function guessEastAsian(words: Uint8Array): CodePage | undefined {
  const codes = pairsOf(words);
  const misspellings = Math.min(countMisspellings(words, 'windows-1252'), countMisspellings(words, 'windows-1251'));
  if (codes.length < 2 || misspellings * MOST_CHARACTERS_PER_MISSPELLING < codes.length) return undefined;
  const shareOf = (test: (code: number) => boolean): number => codes.filter(test).length / codes.length;
  const fitsKorean = shareOf((code) => isEuc(code) && within(code, 0xa1a1, 0xc8fe)) > 0.9;
  if (fitsKorean && shareOf(isCommonHangul) >= LEAST_HANGUL_SHARE) return 'CP949';
  const shares = Object.values(IS_COMMON).map(shareOf);
  const best = Math.max(...shares);
  return best < LEAST_COMMON_SHARE ? undefined : (Object.keys(IS_COMMON)[shares.indexOf(best)] as CodePage);
}
