import type { VNode } from 'preact';
import type { NeededFile } from '../../../firmware/show/needs.ts';
import { count } from '../ui/words.ts';

export function MissingList({ missing }: { missing: readonly NeededFile[] }): VNode {
  return (
    <ul class="list">
      {missing.map(({ name, kind, scenes: [first, ...others] }) => (
        <li key={name}>
          <div class="grow">
            <p>{name}</p>
            <small class="muted">
              The {kind} of “{first}”{others.length > 0 && ` and ${count(others.length, 'more scene')}`}
            </small>
          </div>
        </li>
      ))}
    </ul>
  );
}
