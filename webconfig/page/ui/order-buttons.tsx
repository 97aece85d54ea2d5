import type { VNode } from 'preact';
import { Button } from './button.tsx';

interface Props {
  readonly noun: string;
  /** Of the chosen item. -1 if there is none. */
  readonly index: number;
  readonly length: number;
  readonly onMove: (by: -1 | 1) => unknown;
  readonly onDelete: () => unknown;
}

/** Up, down and delete, for the chosen item of a list. */
export function OrderButtons({ noun, index, length, onMove, onDelete }: Props): VNode {
  const isLast = index === length - 1;
  return (
    <>
      <Button kind="plain" icon="up" label={`Move ${noun} up`} disabled={index < 1} onClick={() => onMove(-1)} />
      <Button
        kind="plain"
        icon="down"
        label={`Move ${noun} down`}
        disabled={index < 0 || isLast}
        onClick={() => onMove(1)}
      />
      <Button kind="plain" icon="delete" label={`Delete ${noun}`} disabled={index < 0} onClick={onDelete} />
    </>
  );
}
