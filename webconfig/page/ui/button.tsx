import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import { attempt } from './toast.tsx';

export interface ButtonProps {
  readonly kind?: 'primary' | 'plain' | 'danger';
  readonly icon?: IconName;
  /** The name of a button that has only an icon, or whose text does not say enough. */
  readonly label?: string;
  /** Makes it a switch. */
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  readonly submit?: boolean;
  /** If it throws or rejects, the message is shown. */
  readonly onClick?: () => unknown;
  readonly children?: ComponentChildren;
}

export function Button({ kind, icon, label, pressed, disabled, submit, onClick, children }: ButtonProps): VNode {
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={`button ${kind ?? ''} ${children ? '' : 'square'}`}
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      disabled={disabled}
      onClick={onClick && (() => attempt(onClick))}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
