import './shelf.css';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useLongList } from './long-list.tsx';

interface Props<Item> {
  readonly noun: string;
  readonly items: readonly Item[];
  readonly chosen: string | undefined;
  readonly onChoose: (item: Item) => unknown;
  /** On a double click, which has chosen the item too. */
  readonly onStart?: (item: Item) => unknown;
  /** Before the name. */
  readonly picture?: (item: Item) => ComponentChildren;
  /** Below the name. */
  readonly detail?: (item: Item) => string;
  /** Buttons below the list. */
  readonly children?: ComponentChildren;
}

/** The list beside an editor, from which one item is opened. On a phone it is a strip above the editor. */
export function Shelf<Item extends { readonly name: string }>(props: Props<Item>): VNode {
  const { noun, items, chosen, onChoose, onStart, picture, detail, children } = props;
  const { shown, search, more } = useLongList(items, noun, ({ name }) => name);
  const list = useRef<HTMLDivElement>(null);
  // Not `scrollIntoView`, which would move the whole page whenever a chase goes on to its next scene.
  useLayoutEffect(() => {
    const box = list.current!;
    const entry = box.querySelector<HTMLElement>('[aria-current="true"]');
    if (!entry) return;
    const nearest = (now: number, start: number, length: number, room: number): number =>
      Math.max(Math.min(now, start), start + length - room);
    box.scrollTop = nearest(box.scrollTop, entry.offsetTop, entry.offsetHeight, box.clientHeight);
    box.scrollLeft = nearest(box.scrollLeft, entry.offsetLeft, entry.offsetWidth, box.clientWidth);
  }, [chosen, items]);
  return (
    <section class="card shelf" aria-label={`All ${noun}s`}>
      {search}
      <div ref={list} class="entries">
        {items.length === 0 && <p class="empty">No {noun}s yet.</p>}
        {shown.map((item) => (
          <button
            key={item.name}
            type="button"
            aria-current={item.name === chosen}
            onClick={() => onChoose(item)}
            onDblClick={onStart && (() => onStart(item))}
          >
            {picture?.(item)}
            <span class="caption">
              <span class="clipped">{item.name}</span>
              {detail && <small class="muted clipped">{detail(item)}</small>}
            </span>
          </button>
        ))}
        {more}
      </div>
      {children && <div class="row end">{children}</div>}
    </section>
  );
}
