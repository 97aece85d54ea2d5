import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { session } from '../link/store.ts';
import { Icon } from '../ui/icon.tsx';
import { isHelpOpen } from './shortcuts.ts';
import { VIEWS, type ViewEntry } from './views.ts';

/** At the side of a wide screen. On a phone it is a bar at the bottom, and "More" unfolds the rest. */
export function Menu({ current }: { current: ViewEntry }): VNode {
  const [isUnfolded, setUnfolded] = useState(false);
  useEffect(() => setUnfolded(false), [current]);
  return (
    <nav class={`menu ${isUnfolded ? 'unfolded' : ''}`} aria-label="Views">
      <div class="brand">
        <img src="icon.svg" alt="" width={26} height={26} />
        <span class="caption">
          <strong>Wallflower</strong>
          <small class="muted clipped">{session.value.id}</small>
        </span>
      </div>
      {VIEWS.map(
        ({ route, icon, label }) =>
          icon && (
            <a
              key={route}
              class="entry"
              href={`#/${route}`}
              aria-current={route === current.route ? 'page' : undefined}
            >
              <Icon name={icon} />
              {label}
            </a>
          ),
      )}
      <button type="button" class="entry last" onClick={() => (isHelpOpen.value = true)}>
        <Icon name="help" />
        Help
      </button>
      <button type="button" class="entry more" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
        <Icon name="more" />
        More
      </button>
    </nav>
  );
}
