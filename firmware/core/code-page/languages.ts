/** What the languages of each alphabet's code page look like, as far as is needed to tell the pages apart. */
import type { CodePage } from './pages.ts';

export interface Language {
  /** Its small letters beyond ASCII. Outside the Latin script they stand by frequency, the commonest first. */
  readonly letters: string;
  /** What its words, in small letters, hardly ever have. */
  readonly never?: RegExp;
  /** What they cannot have at all. One such word rules the language out. */
  readonly impossible?: RegExp;
}

export interface Alphabet {
  readonly codePage: CodePage;
  readonly isLatin: boolean;
  readonly languages: Readonly<Record<string, Language>>;
}

export const WESTERN: Alphabet = {
  codePage: 'windows-1252',
  isLatin: true,
  languages: {
    catalan: { letters: 'àçèéíïòóúü', never: /(?<!\p{L})è[^pt ]|è[aáéío]|[^aeiou]ï/gu },
    danish: { letters: 'åæøé', never: /[aeiou][æø]|[æø][aií]/gu },
    dutch: { letters: 'éèëïöü', never: /[^aeiou][ëï]|è[aeiou]/gu },
    estonian: { letters: 'äöõüšž' },
    french: { letters: 'àâæçéèêëîïôœùûüÿ', never: /è[aeiouéyk]|(?<!o)ù|æ|[^aeiou][ëï]|ç[^aouûâ]|à\p{L}|[êîûâ] /gu },
    german: { letters: 'äöüßé' },
    icelandic: { letters: 'áðéíóúýþæö', never: /þ[^aáeéiíjoóruúvyýæö]|(?<!\p{L})ð|ý\p{L}*ý|[aeiouy]ý/gu },
    italian: { letters: 'àèéìòù', never: /[àèìòù]\p{L}/gu },
    portuguese: { letters: 'àáâãçéêíóôõúüºª', never: /õ[^e]|ã[^oes ]|(?<![hmlrçt])ã |[ºª]\p{L}|\p{L}{2}[ºª]/gu },
    spanish: { letters: 'áéíñóúüºª', never: /ñ[^aáeéiíoóuú]|[ºª]\p{L}|\p{L}{2}[ºª]/gu },
    swedish: { letters: 'åäöé' },
  },
};

export const CYRILLIC: Alphabet = {
  codePage: 'windows-1251',
  isLatin: false,
  languages: {
    bulgarian: { letters: 'аеиотнрсвлкдпъмзяугбчйфцжщшхюь', never: /(?<!\p{L})ь|[бвгджзклмнпрстфхцчшщ]й/gu },
    belarusian: { letters: 'аныірлкеясдтувмпзцоўьбэчгйшхжюфё', never: /(?<!\p{L})[ыь]|[бвгджзклмнпрстфхцчшщ]й/gu },
    russian: {
      letters: 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ',
      never: /(?<![бвгджзклмнпрстфхцчшщ])[ъыь]|[бвгджзклмнпрстфхцчшщ]й/gu,
    },
    serbian: { letters: 'аиеонрстувдкјмплзгбшчцћжхњљфђџ' },
    ukrainian: { letters: 'оаниівретскулдмпязьбгчйхцжюшєїщфґ', never: /(?<!\p{L})ь|[бвгджзклмнпрстфхцчшщ]й/gu },
  },
};

export const RARE_ALPHABETS: readonly Alphabet[] = [
  {
    codePage: 'windows-1250',
    isLatin: true,
    languages: {
      croatian: { letters: 'čćđšž' },
      czech: { letters: 'áčďéěíňóřšťúůýž', never: /[^bdfmnptv]ě|[aeiouy][ůý]|ř[řrn]|čre/gu },
      hungarian: { letters: 'áéíóöőúüű' },
      polish: { letters: 'ąćęłńóśźż', never: /(?<!\p{L})[ąęń]|[ćńśź][aeiouy]/gu },
      romanian: { letters: 'ăâîşţ' },
      slovak: { letters: 'áäčďéíĺľňóôŕšťúýž', never: /[ĺŕ][aeiou ]|[aeiou][ĺŕ]|[^bmpv]ä/gu },
    },
  },
  {
    codePage: 'windows-1254',
    isLatin: true,
    languages: { turkish: { letters: 'çğıöşüâîû', never: /(?<!\p{L})ğ|[aeiouı]ı|ı[aeiou]/gu } },
  },
  {
    codePage: 'windows-1257',
    isLatin: true,
    languages: {
      estonian: { letters: 'äöõüšž' },
      latvian: { letters: 'āčēģīķļņšūž' },
      lithuanian: { letters: 'ąčęėįšųūž' },
    },
  },
  {
    codePage: 'windows-1253',
    isLatin: false,
    languages: {
      // ΰ only ever follows a vowel, and its byte is the Cyrillic а.
      greek: {
        letters: 'αοτειηνσρκπμυςλίόάέήγδωύχθφώβξζψϊϋΐΰ',
        never: /ς\p{L}|σ |[άέήίόύώ]\p{L}*[άέήίόύώ]/gu,
        impossible: /[^αεο]ΰ/u,
      },
    },
  },
  {
    codePage: 'windows-1255',
    isLatin: false,
    languages: { hebrew: { letters: 'יוהתלרמאבנשעדקםחפכסגןטצזךףץ', never: /[ךםןףץ]\p{L}|\p{L}[כמנצ] /gu } },
  },
  {
    codePage: 'windows-1256',
    isLatin: false,
    languages: {
      arabic: { letters: 'اليمنروتةدعبفسقكحهأجصطإخشغىزضذثئءظآؤ', never: /[ةى]\p{L}|(?<!\p{L})[ةىئؤء]/gu },
      persian: { letters: 'ايردنهومتبسشکلزفخگپقجعآحطچصغضظذثژئ' },
    },
  },
  {
    codePage: 'windows-874',
    isLatin: false,
    languages: {
      thai: {
        letters: 'านร่อก้เงมัยลวดีทติสะบปไคหแขพืใจชุ์ูำโ็ผถึซศษณธภญฟฉฮฐๆฝฤฏฎฑฒ๊๋ฬฆฯ',
        never: /[เแโใไ][^ก-ฮ]|(?<![ก-ฮ])[ัิ-ู็]|(?<![ก-ฮัิ-ู])[่-์]|(?<![ก-ฮ่-๋])[าำ]/gu,
      },
    },
  },
];
