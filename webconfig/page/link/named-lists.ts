/** Edits to the show's lists of scenes, chases and regions. Items are found by name, as their places may have moved. */
import { nameKey } from '../../../firmware/core/show.ts';

interface Named {
  readonly name: string;
}

export function byName<Item extends Named>(items: readonly Item[], name: string | null | undefined): Item | undefined {
  return items.find((item) => item.name === name);
}

/** In place of the item called `replaced`, or else at the end. */
export function withItem<Item extends Named>(items: readonly Item[], item: Item, replaced?: string): Item[] {
  if (items.some(({ name }) => name !== replaced && nameKey(name) === nameKey(item.name))) {
    throw new Error(`The name "${item.name}" is taken. Choose another.`);
  }
  const index = items.findIndex(({ name }) => name === replaced);
  return index < 0 ? [...items, item] : items.with(index, item);
}

/** Swaps an item with its neighbour, if it has one on that side. */
export function moved<Item>(items: readonly Item[], index: number, by: -1 | 1): readonly Item[] {
  const [item, neighbour] = [items[index], items[index + by]];
  return item && neighbour ? items.with(index, neighbour).with(index + by, item) : items;
}

export function movedByName<Item extends Named>(items: readonly Item[], name: string, by: -1 | 1): readonly Item[] {
  return moved(items, items.indexOf(byName(items, name)!), by);
}
