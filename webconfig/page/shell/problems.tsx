import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { state } from '../link/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Icon } from '../ui/icon.tsx';

/** It floats, because problems come and go with the scenes, and buttons must not move under a finger. */
export function Problems(): VNode {
  const [isOpen, setOpen] = useState(false);
  const { problems } = state.value;
  return (
    <>
      {problems.length > 0 && (
        <button type="button" class="problems" title="Show all problems" onClick={() => setOpen(true)}>
          <Icon name="warning" />
          <span class="clipped">{problems[0]}</span>
          {problems.length > 1 && <strong>+{problems.length - 1}</strong>}
        </button>
      )}
      {isOpen && (
        <Dialog title="Problems" onClose={() => setOpen(false)}>
          <ul class="list">
            {problems.length === 0 && <li>None any more.</li>}
            {problems.map((problem) => (
              <li key={problem}>{problem}</li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
