/** From the font that a show or script names to one that can be drawn. */
import { readdir, stat } from 'node:fs/promises';
import { Refusal } from '../../core/errors.ts';
import type { Files } from '../../core/host.ts';
import type { Font, FontFile, FontName } from './protocol.ts';

/** The pixel font where few rows would blur a real one, else Arial. */
export const AUTOMATIC_FONT = 'Automatic';
const MOST_ROWS_FOR_PIXEL_FONT = 9;
const LARGEST_FONT_MB = 64;

const BUILT_IN: readonly FontName[] = [
  'Arial',
  'Comic Sans MS',
  'Courier New',
  'Tahoma',
  'Times New Roman',
  'Verdana',
  'Pixel',
  'Wingdings',
  'Webdings',
];

const BY_NAME: ReadonlyMap<string, FontName> = new Map([
  ...BUILT_IN.map((name) => [name.toLowerCase(), name] as const),
  ['small fonts', 'Pixel'],
  ['helvetica', 'Arial'],
  ['comic sans', 'Comic Sans MS'],
  ['courier', 'Courier New'],
  ['times', 'Times New Roman'],
]);

const ENDINGS = ['.ttf', '.otf', '.ttc', '.woff', '.woff2'];

const isFontFile = (name: string): boolean => ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));

export interface ChosenFont {
  readonly font: Font;
  /** Says that another font stands in for the one that was named. */
  readonly note?: string;
}

/** The built-in fonts, then the font files that a show can find. */
export async function listFonts(files: Files): Promise<string[]> {
  const listings = await Promise.all(files.folders().map((folder) => readdir(folder).catch((): string[] => [])));
  const uploaded = listings.flat().filter((name) => isFontFile(name) && !name.startsWith('.'));
  return [AUTOMATIC_FONT, ...BUILT_IN, ...new Set(uploaded.sort())];
}

function builtInFont(name: string, rows: number): FontName | undefined {
  const key = name.trim().toLowerCase();
  if (key !== '' && key !== AUTOMATIC_FONT.toLowerCase()) return BY_NAME.get(key);
  return rows <= MOST_ROWS_FOR_PIXEL_FONT ? 'Pixel' : 'Arial';
}

/** The files that a name may stand for, in order. A built-in font has none. */
function fontFileNames(name: string): string[] {
  if (builtInFont(name, 0)) return [];
  return isFontFile(name.trim()) ? [name.trim()] : ENDINGS.map((ending) => name.trim() + ending);
}

/** Calls back when a file that the name may stand for appears, changes or disappears. */
export function watchFont(name: string, files: Files, lifetime: AbortSignal, changed: () => void): void {
  for (const candidate of fontFileNames(name)) files.watch(candidate, lifetime, changed);
}

async function describeFile(name: string, path: string): Promise<FontFile> {
  const { ino, size, mtimeMs } = await stat(path);
  if (size > LARGEST_FONT_MB * 2 ** 20) {
    throw new Refusal(`${name} is larger than the limit of ${LARGEST_FONT_MB} MB for a font`, 'too-large');
  }
  return { path, stamp: [ino, size, mtimeMs].join() };
}

/** Rejects if a named file is missing. Arial stands in for a family that was installed only on the author's PC. */
export async function chooseFont(name: string, rows: number, files: Files): Promise<ChosenFont> {
  const builtIn = builtInFont(name, rows);
  if (builtIn) return { font: builtIn };
  if (isFontFile(name.trim())) return { font: await describeFile(name, await files.find(name.trim())) };
  for (const candidate of fontFileNames(name)) {
    const path = await files.find(candidate).catch(() => undefined);
    if (path) return { font: await describeFile(candidate, path) };
  }
  return { font: 'Arial', note: `Arial stands in for the font "${name}"; upload it as ${name.trim()}.ttf` };
}

/** What the user should know about a text that was drawn all the same. */
export function noteOf(missing: string, note?: string): string | undefined {
  const codes = [...missing].slice(0, 5).map((char) => `U+${char.codePointAt(0)!.toString(16).toUpperCase()}`);
  const lack = missing && `no font has ${codes.join(', ')}; upload one that does, and choose it`;
  return [note, lack].filter(Boolean).join('. ') || undefined;
}
