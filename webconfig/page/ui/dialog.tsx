import { type ComponentChildren, createPortal, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';
import { Note } from './parts.tsx';
import { useSubmit } from './use-submit.ts';

export interface DialogProps {
  readonly title: string;
  /** The text of the main button. Without it there is only the button that closes. */
  readonly action?: string;
  readonly danger?: boolean;
  /** The dialog closes when this resolves. If it rejects, the dialog stays and shows why. */
  readonly onSubmit?: () => unknown;
  readonly onClose: () => void;
  readonly children?: ComponentChildren;
}

/** Open for as long as it is drawn. Enter submits and Esc closes. */
export function Dialog({ title, action, danger, onSubmit, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const { isBusy, error, submit } = useSubmit(async () => {
    await onSubmit?.();
    onClose();
  });
  useLayoutEffect(() => {
    const opener = document.activeElement;
    dialog.current!.showModal();
    return () => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  // Outside the view, since forms cannot be nested.
  return createPortal(
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <form onSubmit={submit}>
        <h2 id={titleId}>{title}</h2>
        <div class="dialog-body stack">{children}</div>
        {error && <Note tone="error">{error}</Note>}
        <div class="row end">
          <Button onClick={onClose}>{action ? 'Cancel' : 'Close'}</Button>
          {action && (
            <Button submit kind={danger ? 'danger' : 'primary'} disabled={isBusy}>
              {action}
            </Button>
          )}
        </div>
      </form>
    </dialog>,
    document.body,
  );
}
