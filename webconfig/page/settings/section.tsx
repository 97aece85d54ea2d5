import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { InputStatus } from '../../../firmware/core/inputs.ts';

interface SectionProps {
  readonly title: string;
  /** What it is for. The status takes its place while the input is in use. */
  readonly about: string;
  readonly status?: InputStatus;
  readonly children: (isOpen: boolean) => ComponentChildren;
}

const TONES = { off: 'muted', waiting: 'muted', ok: 'ok', error: 'fault' };

/** A card that folds. What was typed into it stays while it is closed. */
export function Section({ title, about, status, children }: SectionProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const [wasOpen, setWasOpen] = useState(false);
  const toggled = (open: boolean): void => {
    setOpen(open);
    setWasOpen(true);
  };
  return (
    <details class="card setting" aria-label={title} onToggle={(event) => toggled(event.currentTarget.open)}>
      <summary>
        <h2>{title}</h2>
        <small class={TONES[status?.status ?? 'off']}>
          {status && status.status !== 'off' ? status.detail : about}
        </small>
      </summary>
      {wasOpen && <div class="stack">{children(isOpen)}</div>}
    </details>
  );
}
