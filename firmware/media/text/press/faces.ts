/** Loads font files into Skia, each when a text first needs it. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createCanvas, type FontKey, GlobalFonts } from '@napi-rs/canvas';
import type { FontFile } from '../protocol.ts';
import { dejaVuFace, FALLBACKS, type Face, type Family, type Style, unifontFace } from './families.ts';

const KEPT_UPLOADS = 4;
/** Unicode promises that this will never be a character. */
const NO_CHARACTER = '\u{10ffff}';
const PROBE_SIDE = 32;

const probe = createCanvas(PROBE_SIDE, PROBE_SIDE).getContext('2d');
/** Names in Skia, by path. */
const packaged = new Map<string, string>();
const uploads = new Map<string, { name: string; key: FontKey }>();
let loadCount = 0;

function loadFace({ path, weight, italic }: Face): string {
  if (!packaged.has(path)) {
    const name = `face${loadCount++}`;
    if (!GlobalFonts.registerFromPath(path, name, { weight, style: italic ? 'italic' : 'normal' })) {
      throw new Error(`the font ${path} is missing or damaged; install Wallflower again`);
    }
    packaged.set(path, name);
  }
  return packaged.get(path)!;
}

/** Returns its name in Skia. */
export function loadUpload({ path, stamp }: FontFile): string {
  const id = `${path} ${stamp}`;
  if (!uploads.has(id)) {
    const name = `face${loadCount++}`;
    // Read whole, because Skia would map the file, and crash if it were then overwritten.
    const key = GlobalFonts.register(readFileSync(path), name);
    if (!key) throw new Error(`${basename(path)} is damaged, or is not a TrueType, OpenType or WOFF font`);
    uploads.set(id, { name, key });
  }
  for (const [oldest, { key }] of [...uploads].slice(0, -KEPT_UPLOADS)) {
    GlobalFonts.remove(key);
    uploads.delete(oldest);
  }
  return uploads.get(id)!.name;
}

/** The distinct characters of a text that have a shape of their own. */
export function visibleCharacters(text: string): string[] {
  return [...new Set(text.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, ''))];
}

/** Skia does not tell which characters it lacks, but it draws all of them as the same box. */
function lacking(names: readonly string[], characters: readonly string[]): string[] {
  probe.font = `${PROBE_SIDE / 2}px ${names.join()}`;
  const shapeOf = (character: string): Buffer => {
    probe.clearRect(0, 0, PROBE_SIDE, PROBE_SIDE);
    probe.fillText(character, PROBE_SIDE / 4, (PROBE_SIDE * 3) / 4);
    return Buffer.from(probe.getImageData(0, 0, PROBE_SIDE, PROBE_SIDE).data);
  };
  const box = shapeOf(NO_CHARACTER);
  return characters.filter((character) => shapeOf(character).equals(box));
}

export interface FontList {
  /** For the `font` of a canvas. */
  readonly names: string;
  readonly missing: string;
}

/** Loads what a text needs of `families`, and of the fallbacks behind them. `first` is an upload that precedes all. */
export function loadFonts(text: string, style: Style, families: readonly Family[], first?: string): FontList {
  const characters = visibleCharacters(text);
  const names = new Set(first ? [first] : []);
  // The space comes from the first font that has a plain letter.
  let open = ['x', ...characters].map((character) => character.codePointAt(0)!);
  for (const family of [...families, ...FALLBACKS]) {
    open = open.filter((codePoint) => {
      const face = family(codePoint, style);
      if (face) names.add(loadFace(face));
      return !face;
    });
  }
  // A claim can be wrong, so what is still lacking is looked for in ever costlier places.
  const searches: ((codePoint: number) => Face | undefined)[] = [
    () => dejaVuFace(style),
    ...FALLBACKS.map((family) => (codePoint: number) => family(codePoint, style)),
    unifontFace,
  ];
  let missing = characters.filter((character) => character > '~');
  for (const search of searches) {
    if (missing.length === 0) break;
    for (const face of missing.map((character) => search(character.codePointAt(0)!))) {
      if (face) names.add(loadFace(face));
    }
    missing = lacking([...names], missing);
  }
  return { names: [...names].join(), missing: missing.join('') };
}
