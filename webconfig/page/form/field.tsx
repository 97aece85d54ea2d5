import './form.css';
import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

export interface Labelled {
  readonly label: string;
  readonly help?: string;
  readonly fault?: string;
}

/** Goes on the control, and ties it to its label and its help. */
export interface Ties {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
}

interface Props extends Labelled {
  readonly layout?: 'wide' | 'switch' | 'slider';
  /** What a double click on the label does. */
  readonly shortcut?: { readonly hint: string; run(): void };
  readonly children: (ties: Ties) => ComponentChildren;
}

/** A control with its label above, and its help or its fault below. */
export function Field({ label, help, fault, layout, shortcut, children }: Props): VNode {
  const id = useId();
  return (
    <div class={`field ${layout ?? ''}`}>
      <label for={id} title={shortcut?.hint} onDblClick={shortcut?.run}>
        {label}
      </label>
      {children({ id, 'aria-describedby': `${id}-help`, 'aria-invalid': fault !== undefined })}
      <small id={`${id}-help`} class={fault ? 'fault' : 'help'} aria-live="polite">
        {fault ?? help}
      </small>
    </div>
  );
}
