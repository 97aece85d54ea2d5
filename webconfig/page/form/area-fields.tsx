import type { VNode } from 'preact';
import type { Region, Size } from '../../../firmware/core/picture.ts';
import { NumberInput } from './number-inputs.tsx';

interface Props {
  readonly area: Region;
  readonly matrix: Size;
  readonly onChange: (area: Region) => void;
}

/** A rectangle of the matrix, counted from 0 at the top left. */
export function AreaFields({ area, matrix: { width, height }, onChange }: Props): VNode {
  const field = (key: keyof Region, label: string, min: number, max: number): VNode => (
    <NumberInput
      label={label}
      whole
      min={min}
      max={max}
      value={area[key]}
      onChange={(to) => onChange({ ...area, [key]: to })}
    />
  );
  return (
    <div class="fields four">
      {field('x', 'Left', 0, width - 1)}
      {field('y', 'Top', 0, height - 1)}
      {field('width', 'Width', 1, Math.max(width, area.width))}
      {field('height', 'Height', 1, Math.max(height, area.height))}
    </div>
  );
}
