// AssemblyScript. A surface is a 16-bit height for each cell, never below 0.

const HEIGHT_BITS = 4;
const WEIGHT_BITS = 12;

function sides(middle: usize): v128 {
  return i16x8.add_sat_u(v128.load(middle - 2), v128.load(middle + 2));
}

function three(middle: usize): v128 {
  return i16x8.add_sat_u(sides(middle), v128.load(middle));
}

export function ripple(
  now: usize,
  past: usize,
  stride: usize,
  neighbourWeight: i32,
  pastWeight: i32,
  cells: usize,
): void {
  const rowBytes = stride * 2;
  const end = cells * 2 - rowBytes - 2;
  const forNeighbours = i16x8.splat(neighbourWeight as i16);
  const forPast = i16x8.splat(pastWeight as i16);
  const offsets = i16x8(0, 2, 4, 6, 8, 10, 12, 14);
  for (let i = rowBytes + 2; i < end; i += 16) {
    const neighbours = i16x8.add_sat_u(
      i16x8.add_sat_u(three(now + i - rowBytes), three(now + i + rowBytes)),
      sides(now + i),
    );
    const before = v128.load(past + i);
    const low = i32x4.sub(
      i32x4.extmul_low_i16x8_u(neighbours, forNeighbours),
      i32x4.extmul_low_i16x8_u(before, forPast),
    );
    const high = i32x4.sub(
      i32x4.extmul_high_i16x8_u(neighbours, forNeighbours),
      i32x4.extmul_high_i16x8_u(before, forPast),
    );
    let next = i16x8.narrow_i32x4_u(i32x4.shr_s(low, WEIGHT_BITS), i32x4.shr_s(high, WEIGHT_BITS));
    if (end - i < 16) next = v128.bitselect(next, before, i16x8.lt_s(offsets, i16x8.splat((end - i) as i16)));
    v128.store(past + i, next);
  }
}

function levels(heights: usize, highest: v128): v128 {
  return i32x4.min_s(i32x4.shr_u(v128.load16x4_u(heights), HEIGHT_BITS), highest);
}

export function showWaves(out: usize, width: usize, height: usize, reds: usize, greens: usize, blues: usize): void {
  const highest = i32x4.splat(255);
  for (let y: usize = 0; y < height; y++) {
    for (let x: usize = 0; x < width; x += 4) {
      const i = ((y + 1) * (width + 2) + x + 1) * 2;
      const greenAndBlue = v128.or(
        i32x4.shl(levels(greens + i, highest), 8),
        i32x4.shl(levels(blues + i, highest), 16),
      );
      v128.store(out + (y * width + x) * 4, v128.or(levels(reds + i, highest), greenAndBlue));
    }
  }
}
