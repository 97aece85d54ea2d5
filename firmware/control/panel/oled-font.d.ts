declare module 'oled-font-5x7' {
  /** `fontData` has `width` bytes for each character of `lookup`: its columns, with the lowest bit at the top. */
  const font: { width: number; fontData: number[]; lookup: string[] };
  export default font;
}
