import { useState } from 'preact/hooks';
import { messageOf } from '../../../firmware/core/errors.ts';
import { Cancelled } from './toast.tsx';

export interface Submission {
  readonly isBusy: boolean;
  /** Why the last try failed. The form keeps what was typed. */
  readonly error: string | undefined;
  /** For the `onSubmit` of a form. */
  submit(event: Event): Promise<void>;
}

export function useSubmit(action: () => unknown): Submission {
  const [{ isBusy, error }, setStatus] = useState<{ isBusy: boolean; error?: string }>({ isBusy: false });
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    if (isBusy) return;
    setStatus({ isBusy: true });
    try {
      await action();
      setStatus({ isBusy: false });
    } catch (failure) {
      setStatus({ isBusy: false, error: failure instanceof Cancelled ? undefined : messageOf(failure) });
    }
  }
  return { isBusy, error, submit };
}
