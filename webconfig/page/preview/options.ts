/** How this browser draws every preview. */
import { type Signal, signal } from '@preact/signals';
import { remembered } from '../ui/remembered.ts';

const resets: (() => void)[] = [];

function option<Value extends boolean | number | string>(name: string, initial: Value): Signal<Value> {
  const preference = remembered(`preview.${name}`, initial);
  resets.push(() => {
    preference.value = initial;
  });
  return preference;
}

export const showsGrid = option<boolean>('grid', true);
export const showsOnlyPatched = option<boolean>('patched', false);
export const isStretched = option<boolean>('stretch', false);
/** In the screen's own pixels. 0 follows the size of a cell. */
export const gridWidth = option<number>('grid-width', 0);
export const gridColor = option<string>('grid-color', '#0c0b0e');
export const backgroundColor = option<string>('background', '#1c1a20');

export const areOptionsOpen = signal(false);

export function resetOptions(): void {
  for (const reset of resets) reset();
}
