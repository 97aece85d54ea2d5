import type { Region, Size } from '../../../firmware/core/picture.ts';
import type { Show } from '../../../firmware/core/show.ts';

/**
 * Where the picture goes, in pixels of the screen: where the show's HDMI device has it, unless the address says
 * otherwise with `x`, `y`, `scale` or `fit`.
 */
export function placePicture({ matrix, devices }: Show, query: URLSearchParams, screen: Size): Region {
  const hdmi = devices.find(({ type }) => type === 'hdmi');
  const setting = (key: string): number => Math.max(0, Math.round(Number(query.get(key) ?? hdmi?.[key]) || 0));
  const fits = query.has('fit');
  const scale = fits ? Math.min(screen.width / matrix.width, screen.height / matrix.height) : setting('scale') || 1;
  const [width, height] = [matrix.width * scale, matrix.height * scale];
  if (fits) return { x: (screen.width - width) / 2, y: (screen.height - height) / 2, width, height };
  return { x: setting('x'), y: setting('y'), width, height };
}
