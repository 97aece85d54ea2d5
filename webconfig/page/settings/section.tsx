import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { InputStatus } from '../../../firmware/core/inputs.ts';
import { edits, SectionTitle } from './drafts.ts';

interface SectionProps {
  readonly title: string;
  /** What it is for. The status takes its place while the input is in use. */
  readonly about: string;
  readonly status?: InputStatus;
  readonly children: ComponentChildren;
}

const TONES = { waiting: 'muted', ok: 'ok', error: 'fault' };

function Remark({ title, about, status }: Omit<SectionProps, 'children'>): VNode {
  if (edits.value[title]) return <small class="unsaved">Changed, and not saved yet</small>;
  if (!status || status.status === 'off') return <small class="muted">{about}</small>;
  return <small class={TONES[status.status]}>{status.detail}</small>;
}

/** A card that folds. */
export function Section({ children, ...heading }: SectionProps): VNode {
  const { title } = heading;
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="card setting" aria-label={title} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <h2>{title}</h2>
        <Remark {...heading} />
      </summary>
      <SectionTitle.Provider value={title}>{isOpen && <div class="stack">{children}</div>}</SectionTitle.Provider>
    </details>
  );
}
