import { BLACK, type Color, dim, fromHex, hue, rgb, WHITE } from '../color.ts';
import { line } from '../draw.ts';
import type { DeviceSpec, DriverDeclaration } from '../driver.ts';
import { DARK, type PatchTable } from '../patch/table.ts';
import type { Picture } from '../picture.ts';
import type { TestPattern } from '../test-pattern.ts';
import { SLACK } from '../time.ts';

const WALK_SPEED = 10;
/** Each hue lies far from those just before it, however many there are. */
const GOLDEN_TURN = 0.381966;
/** Below full, so that the white first pixel of each universe stands out. */
const UNIVERSE_LEVEL = 0.5;

interface Patched {
  readonly driver: DriverDeclaration;
  readonly spec: DeviceSpec;
  readonly table: PatchTable;
}

/** The patched pixels in the order of the devices and their channels, each with the colour of its universe. */
interface Cable {
  readonly pixels: number[];
  readonly colors: Color[];
}

function traceCable(devices: readonly Patched[]): Cable {
  const cable: Cable = { pixels: [], colors: [] };
  let universes = 0;
  for (const { driver, spec, table } of devices.filter((device) => !device.driver.wholePicture)) {
    let lastUniverse = -1;
    let lastPixel = -1;
    table.source.forEach((byte, channel) => {
      if (byte === DARK || byte >> 2 === lastPixel) return;
      const universe = driver.universeOf?.(spec, table, channel) ?? 0;
      if (universe !== lastUniverse) universes++;
      cable.pixels.push(byte >> 2);
      cable.colors.push(universe === lastUniverse ? dim(hue((universes - 1) * GOLDEN_TURN), UNIVERSE_LEVEL) : WHITE);
      lastUniverse = universe;
      lastPixel = byte >> 2;
    });
  }
  return cable;
}

/** Red, green, blue and white corners in reading order, and a line from the red one along the top to the middle. */
function drawCorners(picture: Picture): void {
  const right = picture.width - 1;
  const bottom = picture.height - 1;
  line(picture, 0, 0, right >> 1, 0, rgb(255, 255, 0));
  picture.set(right, bottom, WHITE);
  picture.set(0, bottom, rgb(0, 0, 255));
  picture.set(right, 0, rgb(0, 255, 0));
  picture.set(0, 0, rgb(255, 0, 0));
}

/** Draws the test patterns for one patch. */
export class TestPainter {
  readonly #devices: readonly Patched[];
  #cable: Cable | undefined;
  #shown: TestPattern | undefined;
  #startSeconds = 0;

  constructor(devices: readonly Patched[]) {
    this.#devices = devices;
  }

  draw(test: TestPattern, picture: Picture, seconds: number): void {
    if (test !== this.#shown) this.#startSeconds = seconds;
    this.#shown = test;
    const color = test.color ? fromHex(test.color) : WHITE;
    picture.fill(test.pattern === 'solid' ? color : BLACK);
    if (test.pattern === 'pixel') picture.set(test.x ?? 0, test.y ?? 0, color);
    else if (test.pattern === 'corners') drawCorners(picture);
    else if (test.pattern === 'devices') this.#drawUniverses(picture);
    else if (test.pattern === 'walk') this.#drawWalker(picture, color, test.speed ?? WALK_SPEED, seconds);
  }

  #traced(): Cable {
    this.#cable ??= traceCable(this.#devices);
    return this.#cable;
  }

  #drawUniverses(picture: Picture): void {
    const { pixels, colors } = this.#traced();
    for (let i = 0; i < pixels.length; i++) picture.pixels[pixels[i]!] = colors[i]!;
  }

  /** It follows the cable, or the rows where nothing is patched. */
  #drawWalker(picture: Picture, color: Color, speed: number, seconds: number): void {
    const { pixels } = this.#traced();
    const step = Math.floor((seconds - this.#startSeconds) * speed + SLACK);
    picture.pixels[pixels[step % pixels.length] ?? step % picture.pixels.length] = color;
  }
}
