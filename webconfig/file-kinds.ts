import type { FileKind } from '../firmware/core/params.ts';

const ENDINGS: Record<FileKind, RegExp> = {
  script: /\.jns$/i,
  image: /\.(png|jpe?g|gif|bmp|webp|tiff?|avif)$/i,
  video: /\.(avi|mp4|m4v|mov|mkv|webm|mpe?g|wmv|flv|ogv|gif)$/i,
  recording: /\.(jnr|fseq|out|dat|gled?|rgb)$/i,
  text: /\.(txt|csv)$/i,
  font: /\.(ttf|otf|ttc|woff2?)$/i,
};

export function isOfKind(name: string, kind: FileKind): boolean {
  return ENDINGS[kind].test(name);
}

/** What a file is mainly for, by its ending. */
export function kindOf(name: string): FileKind | null {
  return (Object.keys(ENDINGS) as FileKind[]).find((kind) => isOfKind(name, kind)) ?? null;
}
