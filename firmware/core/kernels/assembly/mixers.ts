// AssemblyScript. Pictures are given by address and length in bytes. Every block of the heap has a register's width
// of slack after it, so a loop may run over its end.

/** Each byte times a level of 0-128, which is given in every lane. */
function scale(colors: v128, level: v128): v128 {
  const low = i16x8.shr_u(i16x8.extmul_low_i8x16_u(colors, level), 7);
  const high = i16x8.shr_u(i16x8.extmul_high_i8x16_u(colors, level), 7);
  return i8x16.narrow_i16x8_u(low, high);
}

/** Exact for every product of two bytes. */
function divideBy255(product: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.add(product, i16x8.splat(1)), i16x8.shr_u(product, 8)), 8);
}

/** Each byte times a level of 0-255. */
function dim(colors: v128, level: v128): v128 {
  const low = divideBy255(i16x8.extmul_low_i8x16_u(colors, level));
  const high = divideBy255(i16x8.extmul_high_i8x16_u(colors, level));
  return i8x16.narrow_i16x8_u(low, high);
}

/** For each of four pixels: red, green and blue times their weights, added up. */
function weigh(colors: v128, red: i32, green: i32, blue: i32): v128 {
  const redAndBlue = v128.and(colors, i16x8.splat(255));
  const greenAlone = i16x8.shr_u(colors, 8);
  return i32x4.add(
    i32x4.dot_i16x8_s(redAndBlue, i32x4.splat(red | (blue << 16))),
    i32x4.dot_i16x8_s(greenAlone, i32x4.splat(green)),
  );
}

export function lighten(out: usize, a: usize, levelA: i32, b: usize, levelB: i32, bytes: usize): void {
  const splatA = i8x16.splat(levelA as i8);
  const splatB = i8x16.splat(levelB as i8);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, i8x16.max_u(scale(v128.load(a + i), splatA), scale(v128.load(b + i), splatB)));
  }
}

export function blend(out: usize, a: usize, b: usize, fader: i32, bytes: usize): void {
  const levelA = i8x16.splat((255 - fader) as i8);
  const levelB = i8x16.splat(fader as i8);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, i8x16.add(dim(v128.load(a + i), levelA), dim(v128.load(b + i), levelB)));
  }
}

export function stencil(out: usize, shape: usize, fill: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(out + i, v128.andnot(v128.load(fill + i), i32x4.eq(v128.load(shape + i), i32x4.splat(0))));
  }
}

export function modulate(out: usize, shape: usize, fill: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    // 10923 / 65536 is a sixth, exactly enough for sums up to 1530.
    const level = i32x4.shr_u(i32x4.mul(weigh(v128.load(shape + i), 2, 3, 1), i32x4.splat(10923)), 16);
    v128.store(out + i, dim(v128.load(fill + i), i32x4.mul(level, i32x4.splat(0x010101))));
  }
}

export function overlay(out: usize, top: usize, levelTop: i32, under: usize, levelUnder: i32, bytes: usize): void {
  const splatTop = i8x16.splat(levelTop as i8);
  const splatUnder = i8x16.splat(levelUnder as i8);
  for (let i: usize = 0; i < bytes; i += 16) {
    const colors = v128.load(top + i);
    const covers = i32x4.gt_s(weigh(colors, levelTop, levelTop, levelTop), i32x4.splat(127));
    v128.store(out + i, v128.bitselect(scale(colors, splatTop), scale(v128.load(under + i), splatUnder), covers));
  }
}

/** Four pixels of a row, joined with those above and below them. */
function column(at: usize, up: usize, down: usize): v128 {
  return v128.or(v128.load(at), v128.or(v128.load(at - up), v128.load(at + down)));
}

export function outline(
  out: usize,
  top: usize,
  levelTop: i32,
  under: usize,
  levelUnder: i32,
  width: i32,
  height: i32,
): void {
  const splatTop = i8x16.splat(levelTop as i8);
  const splatUnder = i8x16.splat(levelUnder as i8);
  const rowBytes = (width as usize) * 4;
  for (let y = 0; y < height; y++) {
    const up: usize = y > 0 ? rowBytes : 0;
    const down: usize = y < height - 1 ? rowBytes : 0;
    for (let x = 0; x < width; x += 4) {
      const i = ((y * width + x) as usize) * 4;
      const xs = i32x4.add(i32x4.splat(x), i32x4(0, 1, 2, 3));
      const left = v128.and(column(top + i - 4, up, down), i32x4.gt_s(xs, i32x4.splat(0)));
      const right = v128.and(column(top + i + 4, up, down), i32x4.lt_s(xs, i32x4.splat(width - 1)));
      const clear = i32x4.eq(v128.or(column(top + i, up, down), v128.or(left, right)), i32x4.splat(0));
      v128.store(
        out + i,
        v128.bitselect(scale(v128.load(under + i), splatUnder), scale(v128.load(top + i), splatTop), clear),
      );
    }
  }
}

/** SIMD cannot look up in 256 entries faster than this. */
export function lookUp(out: usize, source: usize, table: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 4) {
    const red = load<u8>(table + load<u8>(source + i)) as u32;
    const green = load<u8>(table + load<u8>(source + i, 1)) as u32;
    const blue = load<u8>(table + load<u8>(source + i, 2)) as u32;
    store<u32>(out + i, red | (green << 8) | (blue << 16));
  }
}

export function fade(picture: usize, amount: i32, bytes: usize): void {
  const splat = i8x16.splat(amount as i8);
  for (let i: usize = 0; i < bytes; i += 16) v128.store(picture + i, i8x16.sub_sat_u(v128.load(picture + i), splat));
}
