// AssemblyScript. A field is one byte a pixel. Four pixels are worked out at a time, as 32-bit floats.

function arch(phase: v128): v128 {
  const part = f32x4.sub(phase, f32x4.floor(phase));
  const parabola = f32x4.mul(f32x4.mul(f32x4.splat(4), part), f32x4.sub(f32x4.splat(1), part));
  return f32x4.mul(parabola, f32x4.add(f32x4.splat(0.775), f32x4.mul(f32x4.splat(0.225), parabola)));
}

/** Four floats, cut and limited to 0-255, in the first four bytes. */
function toLevels(values: v128): v128 {
  const whole = i32x4.trunc_sat_f32x4_s(values);
  const short = i16x8.narrow_i32x4_s(whole, whole);
  return i8x16.narrow_i16x8_u(short, short);
}

function fourFrom(x: i32): v128 {
  return f32x4.add(f32x4.splat(x as f32), f32x4(0, 1, 2, 3));
}

export function colorize(out: usize, field: usize, palette: usize, shift: u32, pixels: usize): void {
  for (let i: usize = 0; i < pixels; i += 4) {
    const levels = load<u32>(field + i);
    const to = out + i * 4;
    store<u32>(to, load<u32>(palette + ((levels + shift) & 255) * 4));
    store<u32>(to, load<u32>(palette + (((levels >> 8) + shift) & 255) * 4), 4);
    store<u32>(to, load<u32>(palette + (((levels >> 16) + shift) & 255) * 4), 8);
    store<u32>(to, load<u32>(palette + (((levels >> 24) + shift) & 255) * 4), 12);
  }
}

export function plasma(
  field: usize,
  width: i32,
  height: i32,
  rings: usize,
  uprightAt: f32,
  uprightPerX: f32,
  uprightWeight: f32,
  slantedAt: f32,
  slantedPerX: f32,
  slantedPerY: f32,
  slantedWeight: f32,
  ringsAt: f32,
  ringsWeight: f32,
): void {
  for (let y = 0; y < height; y++) {
    const rowAt = f32x4.splat(slantedAt + (y as f32) * slantedPerY);
    for (let x = 0; x < width; x += 4) {
      const i = (y * width + x) as usize;
      const xs = fourFrom(x);
      const first = arch(f32x4.add(f32x4.splat(uprightAt), f32x4.mul(xs, f32x4.splat(uprightPerX))));
      const second = arch(f32x4.add(rowAt, f32x4.mul(xs, f32x4.splat(slantedPerX))));
      const third = arch(f32x4.add(v128.load(rings + i * 4), f32x4.splat(ringsAt)));
      const sum = f32x4.add(
        f32x4.mul(first, f32x4.splat(uprightWeight)),
        f32x4.mul(second, f32x4.splat(slantedWeight)),
      );
      v128.store32_lane(field + i, toLevels(f32x4.add(sum, f32x4.mul(third, f32x4.splat(ringsWeight)))), 0);
    }
  }
}

export function furrow(field: usize, phases: usize, depths: usize, shift: f32, top: f32, pixels: usize): void {
  for (let i: usize = 0; i < pixels; i += 4) {
    const wave = arch(f32x4.add(v128.load(phases + i * 4), f32x4.splat(shift)));
    v128.store32_lane(field + i, toLevels(f32x4.sub(f32x4.splat(top), f32x4.mul(wave, v128.load(depths + i * 4)))), 0);
  }
}

export function rise(field: usize, width: usize, cooling: i32, pixels: usize): void {
  const end = field + pixels - 2 * width;
  let at = field;
  for (; at + 8 <= end; at += 8) {
    const below = at + width;
    const sides = i16x8.add(v128.load8x8_u(below - 1), v128.load8x8_u(below + 1));
    const sum = i16x8.add(sides, i16x8.add(v128.load8x8_u(below), v128.load8x8_u(below + width)));
    const heat = i16x8.sub_sat_u(i16x8.shr_u(sum, 2), i16x8.splat(cooling as i16));
    v128.store64_lane(at, i8x16.narrow_i16x8_u(heat, heat), 0);
  }
  // The last two rows must stay as they are, so this loop may not run over.
  for (; at < end; at++) {
    const below = at + width;
    const sum = (load<u8>(below - 1) as i32) + load<u8>(below) + load<u8>(below + 1) + load<u8>(below + width);
    store<u8>(at, max(0, (sum >> 2) - cooling));
  }
}

export function stamp(
  field: usize,
  width: i32,
  height: i32,
  sprite: usize,
  spriteWidth: i32,
  spriteHeight: i32,
  left: i32,
  top: i32,
): void {
  const from = max(0, left);
  const count = min(width, left + spriteWidth) - from;
  if (count <= 0) return;
  const whole = (count & ~15) as usize;
  const inLast = i8x16.lt_s(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat((count & 15) as i8),
  );
  for (let y = max(0, top), bottom = min(height, top + spriteHeight); y < bottom; y++) {
    const to = field + ((y * width + from) as usize);
    const row = sprite + (((y - top) * spriteWidth + from - left) as usize);
    for (let i: usize = 0; i < whole; i += 16)
      v128.store(to + i, i8x16.add_sat_u(v128.load(to + i), v128.load(row + i)));
    v128.store(to + whole, i8x16.add_sat_u(v128.load(to + whole), v128.and(v128.load(row + whole), inLast)));
  }
}
