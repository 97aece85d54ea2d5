/** The page /output: the wall's picture on black and nothing else, for a sender card or a projector to pick up. */
import type { Show } from '../../../firmware/core/show.ts';
import type { Preview } from '../../api.ts';
import { request } from '../link/request.ts';
import { closeSocket, messages, post, previews, runSocket } from '../link/socket.ts';
import { placePicture } from './placement.ts';

const RETRY_MS = 1000;
const OPAQUE = 255;

const canvas = document.querySelector('canvas')!;
const loginHint = document.querySelector('p')!;
const context = canvas.getContext('2d', { alpha: false })!;
let image: ImageData | undefined;
let show: Show | undefined;

function place(): void {
  if (!show) return;
  // A CSS pixel may be several of the screen's.
  const screen = { width: innerWidth * devicePixelRatio, height: innerHeight * devicePixelRatio };
  const { x, y, width, height } = placePicture(show, new URLSearchParams(location.search), screen);
  const css = (pixels: number): string => `${pixels / devicePixelRatio}px`;
  Object.assign(canvas.style, { left: css(x), top: css(y), width: css(width), height: css(height) });
}

function draw({ width, height, rgb }: Preview): void {
  if (image?.width !== width || image.height !== height) {
    Object.assign(canvas, { width, height });
    image = context.createImageData(width, height);
    image.data.fill(OPAQUE);
  }
  const { data } = image;
  for (let from = 0, to = 0; from < rgb.length; to++) {
    data[to++] = rgb[from++]!;
    data[to++] = rgb[from++]!;
    data[to++] = rgb[from++]!;
  }
  context.putImageData(image, 0, 0);
}

async function followShow(): Promise<void> {
  show = await request('GET /api/show');
  place();
  post({ type: 'watch', parts: [''], fps: show.matrix.fps });
}

async function attend(): Promise<void> {
  const { access } = await request('GET /api/session');
  loginHint.hidden = access !== 'none';
  if (access !== 'none') await runSocket();
}

previews.add(draw);
messages.add(({ type }) => type === 'show' && followShow().catch(closeSocket));
addEventListener('resize', place);
// F9 on the page opened this window, which then took the keyboard.
addEventListener('keydown', ({ key }) => key === 'F9' && opener && close());
addEventListener('dblclick', () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
);

for (;;) {
  await attend().catch(() => undefined);
  // As the wall does, it goes black when the box is gone.
  context.clearRect(0, 0, canvas.width, canvas.height);
  await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
}
