import './preview.css';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Size } from '../../../firmware/core/picture.ts';
import type { Preview as Frame } from '../../api.ts';
import { show } from '../link/store.ts';
import { patchMap, UNPATCHED } from '../patch/patch-map.ts';
import { useSize } from '../ui/use-size.ts';
import {
  areOptionsOpen,
  backgroundColor,
  gridColor,
  gridWidth,
  isStretched,
  showsGrid,
  showsOnlyPatched,
} from './options.ts';
import { watch } from './watching.ts';

/** In the screen's own pixels. Below this a grid would hide the picture. */
const SMALLEST_GRID_CELL = 5;
const GRID_SHARE = 0.14;

function painterOf(canvas: HTMLCanvasElement): (frame: Frame) => void {
  const context = canvas.getContext('2d')!;
  let image = new ImageData(1, 1);
  return ({ width, height, rgb }) => {
    if (image.width !== width || image.height !== height) image = new ImageData(width, height);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const map = showsOnlyPatched.value && show.value.patch.length > 0 ? patchMap.value : undefined;
    // A frame of the old size may still be on its way after the matrix has changed.
    const blocks = map?.blockAt.length === width * height ? map.blockAt : undefined;
    const { data } = image;
    for (let pixel = 0; pixel < width * height; pixel++) {
      data[pixel * 4] = rgb[pixel * 3]!;
      data[pixel * 4 + 1] = rgb[pixel * 3 + 1]!;
      data[pixel * 4 + 2] = rgb[pixel * 3 + 2]!;
      data[pixel * 4 + 3] = blocks?.[pixel] === UNPATCHED ? 0 : 255;
    }
    context.putImageData(image, 0, 0);
  };
}

function Grid({ matrix }: { matrix: Size }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useEffect(() => {
    const width = Math.round(size.width * devicePixelRatio);
    const height = Math.round(size.height * devicePixelRatio);
    const context = Object.assign(canvas.current!, { width, height }).getContext('2d')!;
    const [across, down] = [width / matrix.width, height / matrix.height];
    const cell = Math.min(across, down);
    if (cell < SMALLEST_GRID_CELL) return;
    const line = Math.min(gridWidth.value || Math.round(cell * GRID_SHARE), Math.floor(cell / 2));
    context.fillStyle = gridColor.value;
    for (let x = 0; x <= matrix.width; x++) context.fillRect(Math.round(x * across - line / 2), 0, line, height);
    for (let y = 0; y <= matrix.height; y++) context.fillRect(0, Math.round(y * down - line / 2), width, line);
  }, [size, matrix.width, matrix.height, gridWidth.value, gridColor.value]);
  return <canvas ref={canvas} class="grid" />;
}

function openOptions(event: Event): void {
  event.preventDefault();
  areOptionsOpen.value = true;
}

interface Props {
  /** `''` is the master, and `ab` a part of what plays. Without it the preview is black. */
  readonly part: string | undefined;
  readonly label: string;
  readonly small?: boolean;
  /** Laid over the picture. */
  readonly children?: ComponentChildren;
}

/** The live picture of the wall, or of one generator or mixer. */
export function Preview({ part, label, small, children }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { matrix } = show.value;
  const pixels = matrix.width * matrix.height;
  useEffect(() => {
    canvas.current!.width = 1;
    return part === undefined ? undefined : watch({ part, pixels, draw: painterOf(canvas.current!) });
  }, [part, pixels]);
  const ratio = isStretched.value ? 16 / 9 : matrix.width / matrix.height;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button "Preview options" does the same.
    <span
      class={`preview ${small ? 'small' : ''}`}
      style={{ background: backgroundColor.value }}
      onContextMenu={openOptions}
    >
      <span class="picture" style={{ '--ratio': ratio }}>
        <canvas ref={canvas} role="img" aria-label={label} />
        {showsGrid.value && !small && <Grid matrix={matrix} />}
        {children}
      </span>
    </span>
  );
}
