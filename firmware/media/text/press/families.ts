/** The free fonts that come with Wallflower as packages, and which of their files a text needs. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { FontName } from '../protocol.ts';

export interface Style {
  readonly bold: boolean;
  readonly italic: boolean;
}

/** A font file. Where it has less than the style asks for, Skia thickens or slants it. */
export interface Face {
  readonly path: string;
  /** As in CSS: a number, or a range. */
  readonly weight: string;
  readonly italic: boolean;
}

/** The face that should have a character. It is a claim: the packages list whole blocks of Unicode. */
export type Family = (codePoint: number, style: Style) => Face | undefined;

const { resolve } = createRequire(import.meta.url);
const folderOf = (name: string): string => dirname(resolve(`${name}/package.json`));

/** Each subset with its ranges, from a table such as `{ "greek": "U+0370-0377,U+038C" }`. */
function readSubsets(folder: string): [string, number[][]][] {
  const table: Record<string, string> = JSON.parse(readFileSync(join(folder, 'unicode.json'), 'utf8'));
  const readRange = (range: string): number[] => range.match(/[0-9a-f]+/gi)!.map((hex) => Number.parseInt(hex, 16));
  // As in CSS, the last subset that claims a character has it.
  return Object.entries(table)
    .map(([name, ranges]): [string, number[][]] => [name.replace(/[[\]]/g, ''), ranges.split(',').map(readRange)])
    .reverse();
}

/** A Fontsource package splits its font into small files by script, so a few Chinese words load only a few of them. */
function fontsource(name: string, weights: readonly string[] = ['400', '700']): Family {
  let subsets: [string, number[][]][] | undefined;
  return (codePoint, style) => {
    subsets ??= readSubsets(folderOf(name));
    const holds = (range: number[]): boolean => codePoint >= range[0]! && codePoint <= range.at(-1)!;
    const subset = subsets.find(([, ranges]) => ranges.some(holds))?.[0];
    if (!subset) return undefined;
    const weight = weights.at(style.bold ? -1 : 0)!;
    const stem = join(folderOf(name), 'files', `${basename(name)}-${subset}-${weight}`);
    const italic = style.italic && existsSync(`${stem}-italic.woff2`);
    const path = `${stem}-${italic ? 'italic' : 'normal'}.woff2`;
    return { path, weight: weight === 'wght' ? '100 900' : weight, italic };
  };
}

const noto = (name: string): Family => fontsource(`@fontsource-variable/noto-${name}`, ['wght']);

/** It has far more than the alphabets of Europe, but lists nothing. */
export function dejaVuFace({ bold, italic }: Style, variant = ''): Face {
  const style = `${bold ? 'Bold' : ''}${italic ? 'Oblique' : ''}`;
  const path = join(folderOf('dejavu-fonts-ttf'), 'ttf', `DejaVuSans${variant}${style && `-${style}`}.ttf`);
  return { path, weight: bold ? '700' : '400', italic };
}

const END_OF_CYRILLIC = 0x52f;

function dejaVu(variant: string): Family {
  return (codePoint, style) => (codePoint <= END_OF_CYRILLIC ? dejaVuFace(style, variant) : undefined);
}

/** Nearly all of Unicode, in coarse pixels. It takes much memory, so it is the last resort. */
export function unifontFace(): Face {
  const path = join(folderOf('@fontsource/unifontex'), 'files', 'unifontex-latin-400-normal.woff2');
  return { path, weight: '400', italic: false };
}

const arimo = fontsource('@fontsource/arimo');
const emoji = noto('emoji');
const symbols = fontsource('@fontsource/noto-sans-symbols-2', ['400']);

/** All but the two DejaVu fonts have the letter widths of the Windows fonts that they stand in for. */
export const STAND_INS: Readonly<Record<Exclude<FontName, 'Pixel'>, readonly Family[]>> = {
  Arial: [arimo],
  'Comic Sans MS': [fontsource('@fontsource/comic-relief')],
  'Courier New': [fontsource('@fontsource/cousine')],
  Tahoma: [dejaVu('Condensed')],
  'Times New Roman': [fontsource('@fontsource/tinos')],
  Verdana: [dejaVu('')],
  Wingdings: [emoji, symbols],
  Webdings: [emoji, symbols],
};

export const FALLBACKS: readonly Family[] = [
  arimo,
  emoji,
  ...['arabic', 'devanagari', 'gurmukhi', 'sinhala', 'thai', 'sc', 'kr'].map((script) => noto(`sans-${script}`)),
  symbols,
];

export interface PixelFamily {
  readonly family: Family;
  /** In pixels, at the size at which its squares fall on whole pixels. */
  readonly capitals: number;
  readonly nativeEm: number;
  /** How far above the baseline it draws its letters. */
  readonly lift: number;
}

/** In order of preference. The second is wide, but has Cyrillic and Greek, which the first lacks. */
export const PIXEL_FAMILIES: readonly PixelFamily[] = [
  { family: fontsource('@fontsource/doto', ['900']), capitals: 7, nativeEm: 10, lift: 0 },
  { family: fontsource('@fontsource/press-start-2p', ['400']), capitals: 7, nativeEm: 8, lift: 1 },
  { family: fontsource('@fontsource/tiny5', ['400']), capitals: 5, nativeEm: 8, lift: 0 },
];
