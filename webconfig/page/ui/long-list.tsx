import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './button.tsx';

const SHORT_LIST = 40;
const BATCH = 200;

export interface LongList<Item> {
  readonly shown: readonly Item[];
  /** These two go above and below the items. A short list has neither. */
  readonly search: VNode | false;
  readonly more: VNode | false;
}

/** A show may hold thousands of scenes or devices. This draws a batch at a time, and finds the others by name. */
export function useLongList<Item>(
  items: readonly Item[],
  noun: string,
  nameOf: (item: Item) => string,
): LongList<Item> {
  const [query, setQuery] = useState('');
  const [most, setMost] = useState(BATCH);
  const isLong = items.length > SHORT_LIST;
  const wanted = query.trim().toLowerCase();
  const found = isLong && wanted ? items.filter((item) => nameOf(item).toLowerCase().includes(wanted)) : items;
  return {
    shown: found.slice(0, most),
    search: isLong && (
      <input
        type="search"
        aria-label={`Find a ${noun}`}
        placeholder={`Find a ${noun}`}
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
      />
    ),
    more: found.length > most && <Button onClick={() => setMost(most + BATCH)}>Show more</Button>,
  };
}
