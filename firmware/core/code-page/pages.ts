import iconv from 'iconv-lite';

/** Each code page that can be told, with the name that users know it by. */
export const CODE_PAGES = {
  'windows-874': 'Thai',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1252': 'Western European',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  CP949: 'Korean',
  GBK: 'Simplified Chinese',
  'Shift-JIS': 'Japanese',
  Big5: 'Traditional Chinese',
} as const;

export type CodePage = keyof typeof CODE_PAGES;

/** Node 20's own decoder reads Windows-1252 as Latin-1, which loses the euro sign and curly quotes. */
export function decodeCodePage(bytes: Uint8Array, codePage: CodePage): string {
  return iconv.decode(bytes, codePage);
}
