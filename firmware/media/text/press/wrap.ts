/** Chinese and Japanese may be broken after any character, other scripts at spaces. */
const PIECE = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]\p{P}* *|[^ \p{sc=Han}\p{sc=Hira}\p{sc=Kana}]+ *| +/gu;

/** Breaks a line into lines that fit. A word that is too long by itself stays whole. */
export function wrap(line: string, fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const piece of line.match(PIECE) ?? []) {
    const current = lines.at(-1)!;
    if (current === '' || fits((current + piece).trimEnd())) lines[lines.length - 1] = current + piece;
    else lines.push(piece);
  }
  return lines.map((each) => each.trimEnd());
}
