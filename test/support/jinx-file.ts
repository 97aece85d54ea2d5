/** Writes `.jnx` files. Bytes that Jinx! leaves to chance are filled with junk, as they are in real ones. */
import iconv from 'iconv-lite';

const JUNK = 0xcd;
const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);
const list = (items, write) => Buffer.concat([ints(items.length), ...items.map(write)]);

/** A record of `length` bytes. Each field is a number, a list of numbers or bytes, by its offset. */
export function record(length, fields, filler = JUNK) {
  const bytes = Buffer.alloc(length, filler);
  for (const [offset, value] of Object.entries(fields)) {
    (Buffer.isBuffer(value) ? value : ints(...[value].flat())).copy(bytes, Number(offset));
  }
  return bytes;
}

/** `slots` holds `{ id, speed, invert, params, region }` by slot number, and `patch` is `(x, y) => [device, r, g, b]`. */
export function jinxFile({
  width = 4,
  height = 2,
  scenes = [],
  chases = [],
  devices = [],
  patch,
  options = {},
  codePage = 'windows-1252',
}) {
  const text = (value) => iconv.encode(`${value}\0`, codePage);
  const scene = ({
    name,
    slots = {},
    full = true,
    mixes = Array(7).fill(0),
    faders = Array(7).fill(128),
    size = [width, height],
  }) => {
    const each = (value) => Array.from({ length: 8 }, (_, slot) => value(slots[slot] ?? {}));
    return record(8740, {
      0: text(name),
      256: each(({ id = 0 }) => id),
      288: each(({ speed = 25 }) => speed),
      320: each(({ invert = 0 }) => invert),
      352: Buffer.concat(each(({ params = {} }) => record(1024, params))),
      8544: [...mixes, ...faders, Number(full), ...each(({ region = [0, 0, ...size] }) => region).flat(), ...size],
    });
  };
  const chase = ({ name, steps }) =>
    Buffer.concat([record(272, { 0: text(name), 256: [1, steps.length] }), ints(...steps.flat())]);
  const pixels = Array.from(
    { length: width * height },
    (_, i) => patch?.(i % width, Math.floor(i / width)) ?? [-1, 0, 0, 0],
  );
  return Buffer.concat([
    Buffer.from('JNX!\x0097'),
    list(scenes, scene),
    list(chases, chase),
    list(devices, (fields) => record(316, { 52: 0, ...fields }, 0)),
    record(76, { 0: [width, height], 52: [200, 150, 1, 4, 2] }),
    Buffer.from(Int32Array.from(pixels.flat()).buffer),
    record(144, options, 0),
    ints(0, 0, 4, 32, 16),
  ]);
}
